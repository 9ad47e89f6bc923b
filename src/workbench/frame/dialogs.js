// Dialogs and menus. `data-opens` has a dialog's id, and `data-closes` shuts the one that it is in.

import { all, on, one } from "/assets/frame/dom.js";

on("click", "[data-opens]", (button) => document.getElementById(button.dataset.opens).showModal());
on("click", "[data-closes]", (button) => button.closest("dialog").close());

// A dialog whose form was refused comes back with it.
one("dialog[data-open], dialog:has([aria-invalid=true])")?.showModal();

document.addEventListener("click", (event) => {
  const clicked = event.target.closest("summary")?.parentElement;
  for (const menu of all("details.menu[open]")) {
    if (menu !== clicked) menu.open = false;
  }
});

on("keydown", "details.menu[open]", (menu, event) => {
  if (event.key !== "Escape") return;
  menu.open = false;
  one("summary", menu).focus();
});
