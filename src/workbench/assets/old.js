"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

function listFaults(faults) {
  const item = (text) => Object.assign(document.createElement("li"), { textContent: text });
  document.getElementById("faults").replaceChildren(...(faults ?? []).slice(0, 6).map(item));
}

// Saves follow each other, since each needs the version that the one before has left.
let saving = Promise.resolve();

function grid(form) {
  const address = form.getAttribute("action");
  const store = `${address} ${form.dataset.layout}`;
  const inputs = all("td input", form);
  const cells = all("input.value", form);
  const width = all("tbody tr:first-child input.value", form).length;
  const status = form.querySelector("[role=status]");
  const trouble = form.querySelector("[role=alert]");
  const fit = (input) => input.style.setProperty("--length", input.value.length);
  const entries = () => Object.fromEntries(inputs.map((input) => [input.name, input.value]));
  let [saved, sent] = [entries(), entries()];
  let timer;
  let isRefused = false;
  const unsaved = () => inputs.filter((input) => input.value !== saved[input.name]);

  // A reload fetches the next page before this one can save, so that page must find what was typed, and over what.
  function keep() {
    const kept = isRefused ? [] : unsaved().map(({ name, value }) => [name, value, [saved[name], sent[name]]]);
    if (kept.length) localStorage.setItem(store, JSON.stringify(kept));
    else localStorage.removeItem(store);
  }

  function complain(text) {
    Object.assign(trouble, { textContent: text, hidden: false }).scrollIntoView({ block: "nearest" });
  }

  async function send(action) {
    if (isRefused) return;
    sent = entries();
    const body = new URLSearchParams({ version: form.elements.version.value, ...sent, ...action });
    const answer = await (await fetch(address, { method: "POST", body })).json();
    listFaults(answer.faults);
    isRefused = Boolean(answer.refused);
    form.classList.toggle("unsaved", isRefused);
    if (isRefused) {
      status.textContent = "Not saved.";
      complain(`Not saved. ${answer.refused.join(" ")}`);
      keep();
      // Further entries could not be kept.
      return inputs.forEach((input) => (input.readOnly = true));
    }
    if (answer.grid.layout !== form.dataset.layout) return startAgain(answer);
    form.elements.version.value = answer.grid.version;
    const shown = new Map(answer.grid.rows.flat().map((cell) => [cell.name, cell]));
    saved = Object.fromEntries(inputs.map(({ name }) => [name, shown.get(name).text]));
    for (const input of inputs) {
      // A paste or a colleague's entry is shown, unless something newer was typed while the answer was on its way.
      const isUntouched = input.value === sent[input.name];
      if (isUntouched && input.value.trim() === saved[input.name]) saved[input.name] = input.value;
      else if (isUntouched) input.value = saved[input.name];
      const error = shown.get(input.name)?.error ?? "";
      input.setAttribute("aria-invalid", Boolean(error));
      input.nextElementSibling.textContent = error;
      fit(input);
    }
    all("tbody tr", form).forEach((row, index) => row.classList.toggle("excluded", answer.grid.excluded[index]));
    keep();
    status.textContent = answer.declined ? "" : `Saved. ${answer.done.news ?? ""}`;
    if (answer.declined) complain(answer.declined);
    else if (action || trouble.dataset.isPassing) trouble.hidden = true;
    delete trouble.dataset.isPassing;
  }

  // The rows have changed. The form keeps its version, by which anything still unsaved finds its row as the page is left.
  function startAgain(answer) {
    saved = sent;
    localStorage.removeItem(store);
    sessionStorage.setItem(address, JSON.stringify({ added: answer.done?.added, declined: answer.declined }));
    location.reload();
  }

  function save(action) {
    clearTimeout(timer);
    status.textContent = "Saving…";
    saving = saving.then(() => send(action)).catch(() => {
      form.classList.add("unsaved");
      status.textContent = "Not saved.";
      trouble.dataset.isPassing = "yes";
      complain("Not saved: the workbench does not answer. Copy your entries before you leave this page.");
    });
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", () => save());
  form.addEventListener("input", (event) => {
    fit(event.target);
    keep();
    clearTimeout(timer);
    // Sooner, and half-typed values would fill the journal.
    timer = setTimeout(() => save(), 2000);
  });
  addEventListener("pagehide", () => {
    if (isRefused || !unsaved().length) return;
    const typed = unsaved().map((input) => [input.name, input.value]);
    navigator.sendBeacon(address, new URLSearchParams([["version", form.elements.version.value], ...typed]));
  });
  form.addEventListener("keydown", (event) => {
    const step = { Enter: 1, ArrowDown: width, ArrowUp: -width }[event.key];
    if (!step || !cells.includes(event.target)) return;
    event.preventDefault();
    const next = cells[cells.indexOf(event.target) + step];
    if (!next) return save();
    next.focus();
    next.select();
  });
  form.addEventListener("paste", (event) => {
    const block = event.clipboardData.getData("text").replace(/[\r\n]+$/, "").split(/\r\n?|\n/).map((line) => line.split("\t"));
    if (block.flat().length < 2 || !cells.includes(event.target)) return;
    event.preventDefault();
    save({ paste: JSON.stringify(block), at: event.target.name });
  });
  for (const button of all("td button", form)) {
    // The second click of a double click would add a second row.
    button.addEventListener("click", (event) => event.detail < 2 && save({ repeat: button.value }));
  }

  for (const [name, typed, before] of JSON.parse(localStorage.getItem(store) ?? "[]")) {
    if (before.includes(saved[name])) form.elements.namedItem(name).value = typed;
  }
  inputs.forEach(fit);
  keep();
  if (unsaved().length) save();
  const { added, declined } = JSON.parse(sessionStorage.getItem(address) ?? "{}");
  sessionStorage.removeItem(address);
  if (declined) complain(declined);
  if (added) cells[(added - 1) * width]?.focus();
}
all("form.grid").forEach(grid);

// A result must be of what the page shows, so a link waits until all of it is saved.
for (const link of all("main:has(form.grid) a")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    saving.then(() => {
      const [unsaved] = all(".unsaved:not([hidden])");
      if (unsaved) unsaved.scrollIntoView({ block: "center" });
      else location.assign(link.href);
    });
  });
}

for (const form of all("form[data-wait]")) {
  form.addEventListener("submit", () => all("button", form).forEach((button) => Object.assign(button, { disabled: true, textContent: "Reading…" })));
}
