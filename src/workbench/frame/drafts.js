// What is typed into a form with `data-keep` stays in the browser until the form is sent, and is marked as not saved.

import { all, element, one } from "/assets/frame/dom.js";
import { put, setRowCount } from "/assets/frame/tables.js";

const fieldsOf = (form) => all("input[name]:not([type=hidden], [type=file]), select[name], textarea[name]", form);
const isTick = (field) => ["checkbox", "radio"].includes(field.type);
const keyOf = (field) => (isTick(field) ? `${field.name}=${field.value}` : field.name);
const valueOf = (field) => (isTick(field) ? field.checked : field.value);

function stateOf(form) {
  return {
    values: Object.fromEntries(fieldsOf(form).map((field) => [keyOf(field), valueOf(field)])),
    rows: all("table[data-rows]", form).map((table) => table.tBodies[0].rows.length),
  };
}

/** A value that has changed on the disk meanwhile is not typed over. */
function restore(form, served, draft) {
  all("table[data-rows]", form).forEach((table, index) => {
    if (draft.served.rows[index] === served.rows[index]) setRowCount(table, draft.typed.rows[index]);
  });
  for (const field of fieldsOf(form)) {
    const key = keyOf(field);
    if (!(key in draft.typed.values) || draft.served.values[key] !== served.values[key]) continue;
    if (field.tagName === "SELECT" && draft.typed.values[key]) put(field, draft.typed.values[key]);
    else field[isTick(field) ? "checked" : "value"] = draft.typed.values[key];
  }
}

function keep(form) {
  const address = form.dataset.keep || form.getAttribute("action");
  const store = `draft ${address.replace(/&amends=[^&]*/, "")}`;
  // A refused form comes back as it was typed, and that is still not saved.
  const beforeRefusal = one("#refusal") && JSON.parse(sessionStorage.getItem(store));
  const served = beforeRefusal ?? stateOf(form);
  sessionStorage.removeItem(store);
  const discard = element("button", { type: "button", className: "plain small" }, "Discard them");
  const notice = element("p", { className: "unsaved" }, "These entries are not saved yet. ", discard);

  function note() {
    const typed = stateOf(form);
    notice.hidden = JSON.stringify(typed) === JSON.stringify(served);
    if (notice.hidden) localStorage.removeItem(store);
    else localStorage.setItem(store, JSON.stringify({ served, typed }));
  }

  const draft = JSON.parse(localStorage.getItem(store));
  if (draft && !beforeRefusal) restore(form, served, draft);
  (one(":scope > .actions:last-of-type", form) ?? form).append(notice);
  note();
  form.addEventListener("input", note);
  form.addEventListener("submit", () => {
    localStorage.removeItem(store);
    sessionStorage.setItem(store, JSON.stringify(served));
  });
  discard.addEventListener("click", () => {
    restore(form, served, { served, typed: served });
    form.dispatchEvent(new Event("input", { bubbles: true }));
  });
}

all("form[data-keep]").forEach(keep);
