// The plan: a changed row shows that its prediction is out of date, and the page is not left with it unawares.

import { all, on, one } from "/assets/frame/dom.js";

const form = one("#plan");
let isChanged = false;

function mark(row) {
  row?.classList.add("changed");
  one("#plan-changed").hidden = false;
  isChanged = true;
}

on("input", "#plan", (_, event) => mark(event.target.closest("tbody tr")));

// What becomes of readings is asked only once a change bears on them.
on("input", "#plan tbody select", () => one("#earlier-asked")?.removeAttribute("hidden"));
on("input", "#plan select", (select) => one(`[data-after-change="${select.name}"]`)?.removeAttribute("hidden"));

on("input", "#all-cycles", (input) => {
  for (const field of all("[name$='.cycles']", form)) {
    field.value = input.value || field.defaultValue;
    mark(field.closest("tr"));
  }
});

form.addEventListener("submit", () => (isChanged = false));
on("click", "#plan-changed a", () => (isChanged = false));
addEventListener("beforeunload", (event) => isChanged && event.preventDefault());
