"use strict";
// Steps through the rows of each trace, and lights the cell of the table that an expansion comes from.
function cellOf({ rule, terminal }) {
  const table = document.querySelector("#table table");
  if (!table || rule === undefined) return undefined;
  const column = [...table.tHead.rows[0].cells].findIndex(cell => cell.textContent === terminal);
  return [...table.tBodies[0].rows].find(row => row.cells[0].textContent === rule)?.cells[column];
}

// Scrolls the element's own box and never the page, so that the buttons stay under the pointer.
function reveal(element) {
  const box = element.closest(".scroll");
  box.scrollTop = element.offsetTop - box.clientHeight / 2;
  if (element.tagName === "TD") box.scrollLeft = element.offsetLeft - box.clientWidth * 0.6;
}

// The arrow keys move the trace that was used last.
let moveActive = () => {};

function connect(trace) {
  const steps = [...trace.querySelectorAll("tbody tr")];
  const [back, forward, slider, position] = [".back", ".forward", ".slider", ".position"].map(name => trace.querySelector(name));
  let current = 0;

  function show(step) {
    current = Math.max(0, Math.min(step, steps.length - 1));
    for (const element of [...trace.querySelectorAll(".now"), ...document.querySelectorAll("#table .now")]) {
      element.classList.remove("now");
    }
    for (const element of [steps[current], cellOf(steps[current].dataset)].filter(Boolean)) {
      element.classList.add("now");
      reveal(element);
    }
    slider.value = current;
    position.textContent = `step ${current} of ${steps.length - 1}`;
    back.disabled = current === 0;
    forward.disabled = current === steps.length - 1;
    moveActive = move => show(current + move);
  }

  slider.max = steps.length - 1;
  back.addEventListener("click", () => show(current - 1));
  forward.addEventListener("click", () => show(current + 1));
  slider.addEventListener("input", () => show(Number(slider.value)));
  steps.forEach((row, step) => row.addEventListener("click", () => show(step)));
  // A trace that ends at a contested cell opens there.
  show(steps.findIndex(row => row.classList.contains("contested")));
}

[...document.querySelectorAll(".trace")].reverse().forEach(connect);
document.addEventListener("keydown", event => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (move && !event.target.matches(".slider") && !event.altKey && !event.metaKey) moveActive(move);
});
