// What goes on paper, and the dialog in which the reader chooses it.

/** With more sheets than this, the diagram's view prints the diagram alone, unless asked. */
const MOST_SHEETS_UNASKED = 150;

let printing = false;

/** The check boxes. The value of each is the id of a section. */
const printedParts = [...byId("parts").querySelectorAll("input")];
/**
 * The view for which the boxes were last set. Until another is opened, they stay as the reader leaves them.
 */
let partsSetFor = null;

/** The diagram's view prints the whole working timetable, and any other view itself alone. */
function setPrintedParts() {
  const open = byId("tabs").querySelector("[aria-pressed=true]").dataset.view;
  const counts = new Map(Object.entries(SHEET_KINDS).map(([id, {subjects}]) => [id, subjects().length]));
  const areFew = [...counts.values()].reduce((a, b) => a + b) <= MOST_SHEETS_UNASKED;
  for (const box of printedParts) {
    if (partsSetFor !== open) {
      box.checked = box.value === open || (open === "diagram" && areFew);
    }
    if (counts.has(box.value)) {
      box.parentElement.querySelector("span").textContent = `(${counts.get(box.value)})`;
    }
  }
  byId("sheets-left-out").hidden =
    open !== "diagram" || areFew || printedParts.some((box) => box.checked && counts.has(box.value));
}

function preparePaper() {
  printing = true;
  setPrintedParts();
  const fill = {
    diagram: () => {
      sizeCanvas(1100, isNetwork ? 530 : 610, 2.5);
      draw();
    },
    timetable: () => showTimetable(CELLS_IN_PRINT),
    sidings: showTracks,
  };
  for (const {value, checked} of printedParts) {
    byId(value).classList.toggle("printed", checked);
    if (checked) {
      (fill[value] ?? (() => showSheets(value, Infinity)))();
    }
  }
  // The page's own heading would take a landscape sheet to itself, and each sheet has the title anyway.
  document.body.classList.toggle("sheets-only",
                                 printedParts.every((box) => !box.checked || box.value in SHEET_KINDS));
}

window.addEventListener("beforeprint", preparePaper);
window.addEventListener("afterprint", () => {
  printing = false;
  ["timetable", ...Object.keys(SHEET_KINDS)].forEach((id) => byId(id).replaceChildren());
  fitCanvas();
  showOpenTable();
});

byId("print").addEventListener("click", () => {
  setPrintedParts();
  byId("print-dialog").showModal();
});
byId("parts").addEventListener("change", () => {
  partsSetFor = byId("tabs").querySelector("[aria-pressed=true]").dataset.view;
});
byId("print-now").addEventListener("click", () => {
  byId("print-dialog").close();
  window.print();
});
