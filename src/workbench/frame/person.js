// The name in which changes are made. It is a cookie, so that every request has it.

import { on, one } from "/assets/frame/dom.js";

on("submit", "#person form", () => {
  const name = one("#person-name").value.trim();
  document.cookie = `ponderal-person=${encodeURIComponent(name)}; Path=/; SameSite=Strict`;
  one(".bar .person").textContent = name || "Your name";
  if (name) one(".nameless")?.remove();
});
