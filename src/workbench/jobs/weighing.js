// The weighing sheet's keys, pasting and dialogs. A balance that types its reading ends it with Enter or Tab.

import { all, on, one, pastedBlock } from "/assets/frame/dom.js";
import { carryInto, noteAir, stamp } from "/assets/jobs/air.js";
import { cells, commit, complain, discard, fit, isTyped, keep, save, settle, start } from "/assets/jobs/saving.js";

const CELL = "#sheet input[data-column]";
const isReading = (input) => Boolean(input.closest("td.reading"));
const open = () => cells().filter((input) => !input.readOnly);
const after = (input) => open().slice(open().indexOf(input) + 1);
/** The id of the cell that has just been typed in, though it may be with the value that it had. */
let retyped = null;

function finish(input, insists) {
  if (!isTyped(input) || input.closest("[data-is-leaving]")) return;
  // A balance pads its line to a fixed width.
  input.value = input.value.trim().replace(/\s+/g, " ");
  noteAir(input);
  commit(input, insists);
  if (!isReading(input) || input.defaultValue) return;
  carryInto(input.closest("tr"));
  stamp(input.closest("tr"));
}

function moveTo(input) {
  input?.focus({ preventScroll: true });
  input?.select();
  input?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/**
 * A new value is followed by the next that is lacking, so that a balance never types over a reading.
 * A column that may stay empty is passed over, but no refused value of the same row.
 */
function following(input, isNew) {
  const isPassed = (other) => (other.value.trim() ? isNew : "optional" in other.dataset);
  const isInOwnRow = (other) => other.closest("tr") === input.closest("tr");
  const isNext = (other) => !isPassed(other) && (!isNew || isReading(other) || isInOwnRow(other));
  return after(input).find((other) => isNext(other) || (isInOwnRow(other) && other.ariaInvalid === "true"));
}

/** A weight's readings can be typed over in one go, and none of them then lands in the air, or in another weight. */
function followingCorrection(input) {
  const next = after(input).find(isReading);
  return next?.closest("table") === input.closest("table") ? next : following(input, true);
}

function inColumn(input, step) {
  const column = open().filter((other) => other.dataset.column === input.dataset.column);
  return column[column.indexOf(input) + step];
}

on("keydown", CELL, (input, event) => {
  if (event.key === "Escape") {
    discard(input);
    return input.select();
  }
  const goesOn = !event.shiftKey && ["Enter", "Tab"].includes(event.key);
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (input.readOnly || (!goesOn && !step && event.key !== "Enter")) return;
  const isNew = isTyped(input) && !input.defaultValue;
  const isRetyped = !isNew && isReading(input) && retyped === input.id;
  finish(input, event.key === "Enter");
  const onward = () => (isRetyped ? followingCorrection(input) : following(input, isNew));
  const next = step ? inColumn(input, step) : goesOn ? onward() : open()[open().indexOf(input) - 1];
  retyped = null;
  if (next || event.key !== "Tab") event.preventDefault();
  if (next) moveTo(next);
  // At the end, a further reading must not take this one's place.
  else if (goesOn && event.key === "Enter") input.blur();
});

// As in a spreadsheet, what is typed next takes the place of a saved value.
on("focusin", CELL, (input) => isTyped(input) || input.select());

on("focusout", CELL, (input) => document.hasFocus() && finish(input, false));

on("input", CELL, (input) => {
  retyped = input.id;
  fit(input);
  keep();
});

on("paste", CELL, (input, event) => {
  const block = pastedBlock(event);
  if (block.flat().length < 2 || input.readOnly) return;
  event.preventDefault();
  input.value = input.defaultValue;
  save({ id: input.id, block });
});

// A dialog is of the weight or the row whose button has opened it.
on("click", "#sheet [data-opens]", (button) => {
  const dialog = document.getElementById(button.dataset.opens);
  for (const [name, text] of Object.entries({ ...button.dataset, version: one("#sheet").dataset.version })) {
    all(`input[name=${name}]`, dialog).forEach((field) => (field.value = text));
    all(`[data-shows=${name}]`, dialog).forEach((part) => (part.textContent = text));
  }
});

// What comes next must be of what this page shows, so it waits until all is saved.
let isWarned = false;

async function mayLeave() {
  const unsaved = await settle();
  if (!unsaved || isWarned) return true;
  isWarned = true;
  one("dialog[open]")?.close();
  complain(`${unsaved.ariaLabel} is not saved. Correct it, or press Esc in it. Press again to go on without it.`);
  moveTo(unsaved);
  return false;
}

on("click", "a[href^='/']", async (link, event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey || !cells().some(isTyped)) return;
  event.preventDefault();
  if (await mayLeave()) location.assign(link.href);
});

document.addEventListener(
  "submit",
  async (event) => {
    const { target: form, submitter } = event;
    if (!cells().some(isTyped)) return;
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    // An answer may replace the form meanwhile, so a copy is sent.
    const values = new FormData(form, submitter);
    const copy = Object.assign(document.createElement("form"), { method: "post", hidden: true });
    copy.setAttribute("action", form.getAttribute("action"));
    for (const [name, value] of values) copy.append(Object.assign(document.createElement("input"), { name, value }));
    if (await mayLeave()) HTMLFormElement.prototype.submit.call(document.body.appendChild(copy));
    else form.ariaBusy = null;
  },
  { capture: true },
);

// The first empty reading is ready for the balance: of the weight that the address names, or of the job.
function focusFirstEmpty() {
  const within = document.getElementById(location.hash.slice(1));
  const first = cells(within ?? undefined).find((input) => !input.value && !input.readOnly && isReading(input));
  if (within) first?.focus({ preventScroll: true });
  else if (one("main > .notice:not(.pass)")) first?.focus({ preventScroll: true });
  else moveTo(first);
}

start();
addEventListener("hashchange", focusFirstEmpty);
// The browser's own jump to a weight, which takes the focus, is over by then.
addEventListener("load", () => one("dialog[open], #sheet input:focus") ?? focusFirstEmpty());
