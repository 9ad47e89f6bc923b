// What this browser has typed into the sheet, and could not save, is not in the result.

import { all, element } from "/assets/frame/dom.js";

const name = new URLSearchParams(location.search).get("name");
const drafts = JSON.parse(localStorage.getItem(`cells ${name}`)) ?? [];

for (const place of drafts.length ? all("[data-unsaved]") : []) {
  const entries = drafts.map((draft) => `${draft.label ?? "A cell"}: ${draft.text || "cleared"}`);
  place.append(element("b", {}, "Not saved, and not in this result: "), entries.join("; "));
  place.hidden = false;
}
