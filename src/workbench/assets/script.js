"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// The cookie has the token now, and it should not stay in the address.
if (new URLSearchParams(location.search).has("token")) history.replaceState(null, "", location.pathname);

// What is typed into a form stays in the browser until the form is sent, and is marked as not saved.
for (const form of all("form[data-keep]")) {
  const fields = all("input:not([type=hidden]), select", form);
  const key = (field) => `${form.getAttribute("action")} ${field.name}`;
  const fromFile = fields.map((field) => field.value);
  const forget = () => fields.forEach((field) => localStorage.removeItem(key(field)));
  const notice = Object.assign(document.createElement("p"), { className: "notice warn unsaved", textContent: "These entries are not saved yet. " });
  const discard = Object.assign(document.createElement("button"), { type: "button", className: "plain", textContent: "Discard them" });
  const mark = () => (notice.hidden = fields.every((field, index) => field.value === fromFile[index]));
  fields.forEach((field, index) => {
    const [shown, typed] = JSON.parse(localStorage.getItem(key(field)) ?? "[]");
    if (shown === fromFile[index]) field.value = typed;
    field.addEventListener("input", () => localStorage.setItem(key(field), JSON.stringify([fromFile[index], field.value])));
  });
  discard.addEventListener("click", () => {
    fields.forEach((field, index) => (field.value = fromFile[index]));
    forget();
    mark();
  });
  notice.append(discard);
  form.append(notice);
  form.addEventListener("input", mark);
  form.addEventListener("submit", forget);
  mark();
}

function listFaults(faults) {
  const item = (text) => Object.assign(document.createElement("li"), { textContent: text });
  document.getElementById("faults").replaceChildren(...(faults ?? []).slice(0, 6).map(item));
}

// Saves follow each other, since each needs the version that the one before has left.
let saving = Promise.resolve();

function grid(form) {
  const rows = all("tr", form).map((row) => all("input", row)).filter((row) => row.length);
  const cells = rows.flat();
  const status = form.querySelector("[role=status]");
  let timer;
  let isRefused = false;

  async function send() {
    if (isRefused) return;
    const response = await fetch(form.getAttribute("action"), { method: "POST", body: new URLSearchParams(new FormData(form)) });
    const answer = await response.json();
    listFaults(answer.refused ?? answer.faults);
    isRefused = Boolean(answer.refused);
    status.textContent = isRefused ? "Not saved: see below." : "Saved.";
    form.classList.toggle("unsaved", isRefused);
    // Further entries could not be kept.
    if (isRefused) return cells.forEach((cell) => (cell.readOnly = true));
    form.elements.version.value = answer.grid.version;
    for (const cell of answer.grid.rows.flat().filter((cell) => !cell.is_label)) {
      const input = form.elements.namedItem(cell.name);
      input.setAttribute("aria-invalid", Boolean(cell.error));
      input.nextElementSibling.textContent = cell.error;
    }
  }

  function save() {
    clearTimeout(timer);
    status.textContent = "Saving…";
    saving = saving.then(send).catch(() => {
      form.classList.add("unsaved");
      status.textContent = "Not saved: the workbench does not answer. Copy your entries before you leave this page.";
    });
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", save);
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(save, 500);
  });
  form.addEventListener("keydown", (event) => {
    const step = { Enter: 1, ArrowDown: rows[0].length, ArrowUp: -rows[0].length }[event.key];
    if (!step) return;
    event.preventDefault();
    cells[cells.indexOf(event.target) + step]?.select();
  });
  form.addEventListener("paste", (event) => {
    const block = event.clipboardData.getData("text").replace(/[\r\n]+$/, "").split(/\r?\n/).map((line) => line.split("\t"));
    if (block.flat().length < 2) return;
    event.preventDefault();
    const top = rows.findIndex((row) => row.includes(event.target));
    const left = rows[top].indexOf(event.target);
    if (top + block.length > rows.length || block.some((line) => left + line.length > rows[top].length)) {
      status.textContent = "Nothing was pasted: that block does not fit from this cell. Upload it as a file instead.";
      return;
    }
    block.forEach((line, down) => line.forEach((text, across) => (rows[top + down][left + across].value = text.trim())));
    save();
  });
}
all("form.grid").forEach(grid);

// A result must be of what the page shows, so a link waits until all of it is saved.
for (const link of all("main.job a")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    saving.then(() => {
      const [unsaved] = all(".unsaved:not([hidden])");
      if (unsaved) unsaved.scrollIntoView({ block: "center" });
      else location.assign(link.href);
    });
  });
}

for (const input of all("input[data-upload]")) {
  input.addEventListener("change", async () => {
    const [file] = input.files;
    const response = await fetch(input.dataset.upload + encodeURIComponent(file.name), { method: "POST", body: await file.arrayBuffer() });
    if (response.redirected) location.assign(response.url);
    else alert(`The file was not taken. ${response.status === 413 ? await response.text() : "Check that the folder can be written to."}`);
  });
}

for (const form of all("form[data-wait]")) {
  form.addEventListener("submit", () => all("button", form).forEach((button) => Object.assign(button, { disabled: true, textContent: "Reading…" })));
}

if (document.querySelector("[data-refresh]")) setTimeout(() => location.reload(), 700);
