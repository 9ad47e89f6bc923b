// A table of fields, as a spreadsheet has it: Enter and the arrows move, and a pasted block spreads over the cells.
//
// `table.entry` does that. With `data-rows="weights"` its fields are named `weights.0.serial` and so on, and it grows:
// by a paste, by Enter in its last row, or by a button with `data-adds-row="TABLE'S ID"`. `data-removes-row` takes one
// out. A new row is a copy of the last, in which only fields with `data-carried` keep their value.

import { all, complain, folded, on, one, pastedBlock } from "/assets/frame/dom.js";

const FIELD = "input:not([type=hidden], [type=checkbox]), select";
const MOST_ROWS = 1000;

const rowsOf = (table) => [...table.tBodies[0].rows];
const changed = (target) => target.dispatchEvent(new Event("input", { bubbles: true }));

function renumber(table) {
  const start = `${table.dataset.rows}.`;
  rowsOf(table).forEach((row, index) => {
    for (const part of all("[name], [id], [aria-label]", row)) {
      for (const attribute of ["name", "id", "aria-describedby"]) {
        const text = part.getAttribute(attribute);
        if (text?.startsWith(start))
          part.setAttribute(attribute, start + text.slice(start.length).replace(/^\d+/, index));
      }
      if (part.ariaLabel) part.ariaLabel = part.ariaLabel.replace(/row \d+$/, `row ${index + 1}`);
    }
    all("[data-row-number]", row).forEach((cell) => (cell.textContent = index + 1));
  });
}

function clear(row, isCarried = () => false) {
  for (const field of all("input, select", row)) {
    field.removeAttribute("aria-invalid");
    if (field.type === "checkbox") field.checked = false;
    else if (!isCarried(field)) field.value = "";
  }
  all("small", row).forEach((note) => (note.textContent = ""));
}

function appendRow(table) {
  const last = rowsOf(table).at(-1);
  const row = last.cloneNode(true);
  // A copy of a list does not have its choice.
  all("select", row).forEach((list, index) => (list.value = all("select", last)[index].value));
  clear(row, (field) => "carried" in field.dataset);
  last.after(row);
  return row;
}

export function setRowCount(table, count) {
  while (rowsOf(table).length < Math.min(count, MOST_ROWS)) appendRow(table);
  while (rowsOf(table).length > Math.max(count, 1)) rowsOf(table).at(-1).remove();
  renumber(table);
}

/** A list takes a text that it lacks, so that the form's refusal can say what is wrong with it. */
export function put(field, text) {
  if (field.tagName !== "SELECT") return void (field.value = text.trim());
  const isSame = (option) => [option.value, option.text].map(folded).includes(folded(text));
  const option = [...field.options].find(isSame) ?? field.appendChild(new Option(text.trim()));
  option.selected = true;
}

/** Whether a pasted line only repeats the table's own headings. */
function isHeading(line, table, field) {
  const headings = [...table.tHead.rows[0].cells].slice(field.closest("td").cellIndex);
  return line.every((text, index) => folded(text) === folded(headings[index]?.textContent ?? "?"));
}

on("paste", `table.entry :is(${FIELD})`, (field, event) => {
  const table = field.closest("table");
  const block = pastedBlock(event);
  if (event.defaultPrevented || block.flat().length < 2) return;
  event.preventDefault();
  if (isHeading(block[0], table, field)) block.shift();
  const top = rowsOf(table).indexOf(field.closest("tr"));
  const left = all(FIELD, field.closest("tr")).indexOf(field);
  const room = {
    rows: (table.dataset.rows ? MOST_ROWS : rowsOf(table).length) - top,
    columns: all(FIELD, field.closest("tr")).length - left,
  };
  const width = Math.max(...block.map((line) => line.length));
  if (block.length > room.rows || width > room.columns) {
    const sizes = `${block.length} × ${width} cells, and there is room for ${room.rows} × ${room.columns}`;
    return complain(`Nothing was pasted. The block has ${sizes}.`);
  }
  one("#complaint")?.remove();
  if (table.dataset.rows) setRowCount(table, Math.max(rowsOf(table).length, top + block.length));
  block.forEach((line, down) => {
    const fields = all(FIELD, rowsOf(table)[top + down]).slice(left);
    line.forEach((text, across) => put(fields[across], text));
  });
  changed(table);
});

on("keydown", `table.entry :is(${FIELD})`, (field, event) => {
  const usesArrows = field.tagName === "SELECT" || field.list || field.type === "date";
  const step = { Enter: event.shiftKey ? -1 : 1, ...(usesArrows ? {} : { ArrowDown: 1, ArrowUp: -1 }) }[event.key];
  if (!step) return;
  event.preventDefault();
  const [table, row] = [field.closest("table"), field.closest("tr")];
  const place = rowsOf(table).indexOf(row) + step;
  if (event.key === "Enter" && table.dataset.rows && place === rowsOf(table).length && field.value) {
    setRowCount(table, place + 1);
    changed(table);
  }
  const next = rowsOf(table)[place]?.cells[field.closest("td").cellIndex]?.querySelector(FIELD);
  next?.focus();
  next?.select?.();
});

on("click", "[data-adds-row]", (button) => {
  const table = document.getElementById(button.dataset.addsRow);
  setRowCount(table, rowsOf(table).length + 1);
  one(FIELD, rowsOf(table).at(-1)).focus();
  changed(table);
});

on("click", "[data-removes-row]", (button) => {
  const [table, row] = [button.closest("table"), button.closest("tr")];
  if (rowsOf(table).length > 1) row.remove();
  else clear(row);
  renumber(table);
  changed(table);
});
