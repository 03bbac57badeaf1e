"use strict";
const table = document.getElementById("problems");
const words = document.getElementById("words");
const kind = document.getElementById("kind");
const rows = Array.from(table.tBodies[0].rows);
const texts = new Map(rows.map((row) => [
  row, Array.from(row.cells, (cell) => `${cell.textContent} ${cell.dataset.status ?? ""}`).join(" ").toLowerCase(),
]));

function isOfKind(row) {
  const [name, prover] = kind.value.split(":");
  switch (name) {
    case "disputed": return row.classList.contains("disputed");
    case "failed": return row.querySelector(".crash, .error") !== null;
    case "open": return row.querySelector(".solved") === null;
    case "unsolved": return row.querySelector(`.solved[data-prover="${prover}"]`) === null;
    default: return true;
  }
}

function filter() {
  const wanted = words.value.toLowerCase().split(/\s+/);
  for (const row of rows) row.hidden = !(isOfKind(row) && wanted.every((word) => texts.get(row).includes(word)));
  document.getElementById("shown").value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
}

// Cells without a number stay at the end, in both directions.
function sort(header) {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const collator = new Intl.Collator("en", { numeric: true });
  const keyed = rows.map((row) => {
    const cell = row.cells[header.cellIndex];
    return { row, number: parseFloat(cell.dataset.value), text: cell.textContent };
  });
  keyed.sort((one, other) => isNaN(one.number) - isNaN(other.number)
    || sign * (isNaN(one.number) ? collator.compare(one.text, other.text) : one.number - other.number));
  const body = document.createElement("tbody");
  table.tBodies[0].replaceChildren();
  for (const { row } of keyed) body.append(row);
  table.tBodies[0].replaceWith(body);
}

for (const header of table.tHead.rows[0].cells) header.addEventListener("click", () => sort(header));
words.addEventListener("input", filter);
kind.addEventListener("change", filter);
filter();
