// Ticking a person's papers, and finding whom to move them to.
const papers = document.getElementById("papers");
const [all, move, targets] = ["all", "move", "targets"].map((id) => document.getElementById(id));
const boxes = (rows) => rows.map((row) => row.querySelector("input"));

function countTicks() {
  const found = boxes(listing.matching());
  const ticked = found.filter((box) => box.checked).length;
  // What a filter hides is not acted on.
  const kept = new Set(found);
  for (const box of boxes(listing.items)) box.disabled = !kept.has(box);
  all.checked = ticked > 0 && ticked === found.length;
  all.indeterminate = ticked > 0 && !all.checked;
  document.getElementById("ticked").textContent = ticked ? `${ticked} of ${found.length} ticked` : `Select all ${found.length}`;
  for (const button of papers.querySelectorAll(".toolbar button")) button.disabled = !ticked;
}

all.addEventListener("change", () => {
  for (const box of boxes(listing.matching())) box.checked = all.checked;
});
for (const change of ["change", "listed"]) papers.addEventListener(change, countTicks);
addEventListener("pageshow", countTicks); // Going back restores the ticks.
countTicks();

const findTargets = (text) => fill(targets, withQuery(targets.dataset.source, text));
const targetField = move.querySelector("input");
move.addEventListener("toggle", ({ newState }) => newState === "open" && findTargets(targetField.value));
whileTyping(targetField, findTargets);
