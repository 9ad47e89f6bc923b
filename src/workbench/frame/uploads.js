// A file is sent as soon as it is chosen, to the address in `data-upload` with the file's name at its end.

import { all, complain, on } from "/assets/frame/dom.js";

async function whyRefused(response) {
  const text = await response.text();
  const page = new DOMParser().parseFromString(text, "text/html");
  const objections = all("[role=alert] li", page).map((objection) => objection.textContent);
  return objections.length ? objections.join(" ") : text;
}

on("change", "input[data-upload]", async (input) => {
  const [file] = input.files;
  if (!file) return;
  try {
    const address = input.dataset.upload + encodeURIComponent(file.name);
    const headers = { "Ponderal-Follows": "itself" };
    const response = await fetch(address, { method: "POST", headers, body: await file.arrayBuffer() });
    const next = response.headers.get("Location");
    if (next) location.assign(next);
    else if (response.redirected) location.assign(response.url);
    else complain(`${file.name} was not taken. ${await whyRefused(response)}`);
  } catch {
    complain(`${file.name} was not taken. It is too large or cannot be read, or the workbench does not answer.`);
  }
  // The same file can be chosen again once it is mended.
  input.value = "";
});
