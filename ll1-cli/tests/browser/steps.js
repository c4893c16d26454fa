// Appended to the report of markup.ll1. It works the controls, and leaves its outcome on the page's body.
try {
  const find = selector => document.querySelector(selector);
  const shown = () => {
    const row = [...find("#trace tr.now").cells].map(cell => cell.textContent);
    return [find("#position").textContent, ...row, find("#table .now")?.textContent ?? "no cell"].join(" ; ");
  };
  const press = key => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const slide = value => Object.assign(find("#slider"), { value }).dispatchEvent(new Event("input"));
  const rows = [
    "step 0 of 5 ; $ S ; </script> <img/src=x> $ ; start ; no cell",
    "step 1 of 5 ; $ S </script> ; </script> <img/src=x> $ ; S → </script> S ; 1",
    "step 2 of 5 ; $ S ; <img/src=x> $ ; match </script> ; no cell",
    "step 3 of 5 ; $ T <img/src=x> ; <img/src=x> $ ; S → <img/src=x> T ; 2",
    "step 4 of 5 ; $ T ; $ ; match <img/src=x> ; no cell",
    "step 5 of 5 ; $ ; $ ; T → ε ; 4",
  ];
  const moves = [
    [() => find("#back").click(), 0],
    ...[1, 2, 3, 4, 5, 5].map(row => [() => find("#forward").click(), row]),
    [() => find("#back").click(), 4],
    [() => press("ArrowLeft"), 3],
    [() => press("ArrowRight"), 4],
    [() => slide(1), 1],
    [() => find("#trace tbody").rows[3].click(), 3],
  ];
  for (const [move, row] of moves) {
    move();
    if (shown() !== rows[row]) throw new Error(`wanted ${rows[row]}, found ${shown()}`);
  }
  // The second text has controls of its own, and takes the arrow keys over once they are used.
  find("#trace-2 .forward").click();
  press("ArrowRight");
  const positions = ["#position", "#trace-2 .position"].map(selector => find(selector).textContent).join(" ; ");
  if (positions !== "step 3 of 5 ; step 2 of 4") throw new Error(`the two traces are at ${positions}`);
  for (const picture of ["#rules", "#tree"]) {
    const labels = [...document.querySelectorAll(`${picture} text`)].map(label => label.textContent.trim());
    if (!labels.includes("</script>")) throw new Error(`${picture} has only ${labels}`);
  }
  if (document.images.length > 0) throw new Error("a terminal became an element");
  document.body.dataset.outcome = `passed: ${moves.length} moves`;
} catch (error) {
  document.body.dataset.outcome = `failed: ${error.message}`;
}
