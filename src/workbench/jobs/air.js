// The air is entered once, at the top or in a row, and goes into each row as that is finished.

import { all, on, one } from "/assets/frame/dom.js";
import { cells, commit, complain, keep } from "/assets/jobs/saving.js";

/** Air that is older than this must be read again. */
const FRESH_MS = 60 * 60 * 1000;
const query = one("#sheet").dataset.query;
const store = `air ${new URLSearchParams(query).get("name")}`;
const fields = all(".air-now input");
const keyOf = (input) => `${input.dataset.column} ${input.dataset.unit}`;
const fieldFor = (cell) => fields.find((field) => keyOf(field) === keyOf(cell));
const twoDigits = (number) => String(number).padStart(2, "0");

/** By a condition: its value, and when that was entered. */
const air = JSON.parse(sessionStorage.getItem(store)) ?? {};

function isWeighed(row) {
  const readings = all("td.reading input", row);
  return readings.every((input) => input.value.trim() && !input.readOnly);
}

const lacking = (row) => all("td.air input", row).filter((cell) => !cell.value.trim() && fieldFor(cell)?.value.trim());
const rowsThatLack = () => all("#sheet tr[data-row]").filter((row) => isWeighed(row) && lacking(row).length);

function show() {
  if (!fields.length) return;
  const stale = Object.keys(air).filter((key) => Date.now() - air[key].at > FRESH_MS);
  for (const field of fields.filter((own) => own !== document.activeElement)) {
    field.value = stale.includes(keyOf(field)) ? "" : (air[keyOf(field)]?.text ?? "");
  }
  const oldest = new Date(Math.min(...Object.values(air).map(({ at }) => at)));
  let note = "It goes into each row as you finish it.";
  if (stale.length) note = "It is over an hour old. Read it again.";
  else if (Object.keys(air).length) note = `Since ${twoDigits(oldest.getHours())}:${twoDigits(oldest.getMinutes())}`;
  one("#air-note").textContent = note;
  const count = rowsThatLack().length;
  one("#fill-air").hidden = !count;
  one("#fill-air").textContent = `Put it in the ${count === 1 ? "row that lacks" : `${count} rows that lack`} it`;
}

function remember(input) {
  if (input.value.trim()) air[keyOf(input)] = { text: input.value.trim(), at: Date.now() };
  else delete air[keyOf(input)];
  sessionStorage.setItem(store, JSON.stringify(air));
  show();
}

/** A row that has just got all its readings takes the air that it lacks. */
export function carryInto(row) {
  show();
  if (!isWeighed(row)) return;
  for (const cell of lacking(row)) {
    cell.value = fieldFor(cell).value;
    commit(cell);
  }
  keep();
}

/** The same for its time, by which a log gives the air. */
export function stamp(row) {
  const cell = one("td.time input[data-column=time]", row);
  if (!cell || cell.value || !isWeighed(row) || all("td.time", row).length > 1) return;
  const now = new Date();
  const day = [now.getFullYear(), now.getMonth() + 1, now.getDate()].map(twoDigits).join("-");
  cell.value = `${day} ${[now.getHours(), now.getMinutes(), now.getSeconds()].map(twoDigits).join(":")}`;
  commit(cell);
}

/** A row's first air is the air now. A correction is not. */
export function noteAir(cell) {
  if (cell.closest("td.air") && !cell.defaultValue && cell.value.trim()) remember(cell);
}

on("change", ".air-now input", remember);

on("keydown", ".air-now input", (field, event) => {
  if (event.key !== "Enter") return;
  const next = fields[fields.indexOf(field) + 1] ?? cells().find((cell) => !cell.value && cell.closest("td.reading"));
  if (next) next.focus();
  else field.blur();
  next?.select();
});

on("click", "#fill-air", () => rowsThatLack().forEach(carryInto));

on("click", "#station", async (button) => {
  button.disabled = true;
  try {
    const answer = await (await fetch(`/station?${query}`, { method: "POST" })).json();
    complain(answer.complaint ?? answer.warnings.join(" "), answer.complaint ? "fail" : "warn");
    for (const field of fields.filter((own) => answer.values[own.dataset.column])) {
      field.value = answer.values[field.dataset.column];
      remember(field);
    }
  } catch {
    complain("The station could not be read.");
  }
  button.disabled = false;
});

document.addEventListener("sheet", ({ detail }) => {
  // What a row has refused must not go into the next.
  for (const cell of all("#sheet td.air [aria-invalid=true]")) {
    if (air[keyOf(cell)]?.text === cell.value) delete air[keyOf(cell)];
  }
  sessionStorage.setItem(store, JSON.stringify(air));
  const isPasted = (row) => detail.pasted.includes(Number(row.dataset.row));
  all("#sheet tr[data-row]").filter(isPasted).forEach(carryInto);
  show();
});

setInterval(show, 60 * 1000);
show();
