// What every page does.

import "/assets/frame/dialogs.js";
import "/assets/frame/drafts.js";
import "/assets/frame/person.js";
import "/assets/frame/uploads.js";
import { all, element, folded, on, one } from "/assets/frame/dom.js";

// The cookie has the token now, and a notice is shown once.
const address = new URL(location.href);
if (address.searchParams.has("token") || address.searchParams.has("notice")) {
  address.searchParams.delete("token");
  address.searchParams.delete("notice");
  history.replaceState(null, "", address);
}

document.title = `${one("h1").textContent.trim().replace(/\s+/g, " ")} · Ponderal`;

// Each objection at the top leads to its field.
for (const objection of all("#refusal li[data-field]")) {
  const isOwn = (field) => `${objection.dataset.field}.`.startsWith(`${field.name}.`);
  const field = all("[aria-invalid=true]").find(isOwn);
  if (!field) continue;
  const label = field.getAttribute("aria-label") ?? field.labels[0]?.textContent.trim();
  const link = element("a", { href: `#${field.id}` }, label);
  link.addEventListener("click", (event) => {
    event.preventDefault();
    field.focus();
  });
  objection.prepend(link, ": ");
}

const refused = all("[aria-invalid=true]");
for (const field of refused) {
  field.closest("details")?.setAttribute("open", "");
}
if (one("#refusal")) refused[0]?.focus();

// A double click would make a change twice.
on("submit", "form[method=post]", (form, event) => {
  if (event.defaultPrevented) return;
  if (form.ariaBusy === "true") return event.preventDefault();
  form.ariaBusy = "true";
  // A download leaves the page where it is.
  setTimeout(() => (form.ariaBusy = null), 4000);
});
addEventListener("pageshow", () => all("form").forEach((form) => (form.ariaBusy = null)));

one("[data-selected]")?.select();

on("click", "[data-back]", () => history.back());
on("click", "[data-print]", () => print());
on("change", "[data-submits]", (field) => field.form.requestSubmit());

// `data-filters` has the selector of the rows that a search field hides or shows.
on("input", "[data-filters]", (field) => {
  for (const row of all(field.dataset.filters)) {
    row.hidden = !folded(row.textContent).includes(folded(field.value));
  }
});

// A table that is wider than the page can be scrolled with the keyboard.
function offerScrolling() {
  for (const box of all(".scroll:not([tabindex], :has(input, a, button))")) {
    if (box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight) box.tabIndex = 0;
  }
}
new MutationObserver(offerScrolling).observe(document.body, { childList: true, subtree: true });
new ResizeObserver(offerScrolling).observe(document.body);

if (one("[data-refresh]")) setTimeout(() => location.reload(), 700);
