"use strict";
// Steps through the rows of the trace, and lights the cell of the table that each expansion comes from.
const steps = [...document.querySelectorAll("#trace tbody tr")];
const [back, forward, slider, position] = ["back", "forward", "slider", "position"].map(id => document.getElementById(id));
let current = 0;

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

function show(step) {
  current = Math.max(0, Math.min(step, steps.length - 1));
  document.querySelectorAll(".now").forEach(element => element.classList.remove("now"));
  for (const element of [steps[current], cellOf(steps[current].dataset)].filter(Boolean)) {
    element.classList.add("now");
    reveal(element);
  }
  slider.value = current;
  position.textContent = `step ${current} of ${steps.length - 1}`;
  back.disabled = current === 0;
  forward.disabled = current === steps.length - 1;
}

if (steps.length > 0) {
  slider.max = steps.length - 1;
  back.addEventListener("click", () => show(current - 1));
  forward.addEventListener("click", () => show(current + 1));
  slider.addEventListener("input", () => show(Number(slider.value)));
  steps.forEach((row, step) => row.addEventListener("click", () => show(step)));
  document.addEventListener("keydown", event => {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move && event.target !== slider && !event.altKey && !event.metaKey) show(current + move);
  });
  show(0);
}
