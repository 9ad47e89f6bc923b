// The office's pages: previews, tables from files, and the CMC's table.
import { all, complain, element, on, one } from "/assets/frame/dom.js";
import { setRowCount } from "/assets/frame/tables.js";

const PAUSE_MS = 200;
const SILENT = "The workbench does not answer.";
const changed = (target) => target.dispatchEvent(new Event("input", { bubbles: true }));

/** The answer's text. A refusal is thrown in its own words. */
async function send(address, body) {
  const response = await fetch(address, { method: "POST", body }).catch(() => Promise.reject(new Error(SILENT)));
  const text = await response.text();
  if (response.ok) return text;
  const objections = all("[role=alert] li", new DOMParser().parseFromString(text, "text/html"));
  throw new Error(objections.map((objection) => objection.textContent).join(" ") || text);
}

// A form with `data-preview` shows what it would enter, as it is typed.
for (const form of all("form[data-preview]")) {
  const place = one("[data-preview-here]", form);
  let timer;
  let newest = 0;
  async function renew() {
    const own = ++newest;
    const fields = new URLSearchParams(new FormData(form));
    const preview = await send(form.dataset.preview, fields).catch((error) => error);
    if (own !== newest) return;
    if (preview instanceof Error) place.replaceChildren(element("p", { className: "notice fail" }, preview.message));
    else place.innerHTML = preview;
    place.ariaBusy = null;
  }
  form.addEventListener("input", () => {
    place.ariaBusy = "true";
    newest += 1;
    clearTimeout(timer);
    timer = setTimeout(renew, PAUSE_MS);
  });
  // What the browser has kept from last time has no preview yet.
  if (all("textarea", form).some((table) => table.value !== table.defaultValue)) renew();
}

/** Sends the chosen file to an address that ends where its name goes, and gives the answer to `use`. */
async function withFile(input, address, use) {
  const [file] = input.files;
  if (!file) return;
  try {
    use(await send(address + encodeURIComponent(file.name), await file.arrayBuffer()));
    one("#complaint")?.remove();
  } catch (error) {
    complain(`${file.name} was not read. ${error.message}`);
  }
  input.value = "";
}

on("change", "[data-reads-into]", (input) =>
  withFile(input, "/register/table?file=", (text) => {
    const table = document.getElementById(input.dataset.readsInto);
    table.value = text;
    changed(table);
  }),
);

on("change", "[data-tries]", (input) =>
  withFile(input, input.dataset.tries, (account) => {
    one("[data-trial-here]", input.closest(".card")).innerHTML = account;
  }),
);

// An entry whose fields are all empty is taken out when its form is saved.
on("click", "[data-clears]", (button) => {
  const entry = button.closest(".card");
  all("input[name], select, textarea", entry).forEach((field) => (field.value = ""));
  entry.hidden = true;
  changed(entry);
});
on("input", "form[data-keep]", (form) => {
  const isFilled = (entry) => all("input[name]", entry).some((field) => field.value);
  all(".card[hidden]", form).forEach((entry) => (entry.hidden = !isFilled(entry)));
});

/** The cells of a table from a spreadsheet, a CSV file or a PDF. */
function cellsOf(text) {
  const between = [/\t/, /;/, / {2,}/, /,(?!\d)|(?<!\d),/].find((mark) => mark.test(text)) ?? /\t/;
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  return lines.map((line) => line.split(between).map((cell) => cell.trim()));
}

/** A bare number gets the unit that its heading has in brackets. */
function withUnits(rows) {
  const headings = rows.findLast((row, index) => !rows.slice(0, index + 1).some(isFigures)) ?? [];
  const units = headings.map((heading) => heading.match(/[([/]\s*(kg|g|mg|[µμu]g)\s*[)\]]?$/)?.[1]);
  const withUnit = (cell, column) => (units[column] && /^[\d.,]+$/.test(cell) ? `${cell} ${units[column]}` : cell);
  return rows.slice(rows.findIndex(isFigures)).map((row) => row.map(withUnit));
}

function isFigures(row) {
  return /^\d/.test(row[0]);
}

/** From, to and U. Two cells are one nominal value, or a range in one cell, with its U. */
function asCapability(row) {
  if (row.length !== 2) return row;
  const [, from, to] = row[0].match(/^(.+?)\s*(?:to|–|-|…|\.\.\.?)\s*(\d.*)$/) ?? [null, row[0], ""];
  return [from, to, row[1]];
}

// A scope of accreditation has its own headings, and often no column for a range's end.
function pasteCapability(event) {
  const field = event.target.closest?.("#cmc [name$='.from']");
  const rows = field ? cellsOf(event.clipboardData.getData("text")) : [];
  if (!rows.some((row) => isFigures(row) && row.length > 1)) return;
  event.preventDefault();
  const lines = withUnits(rows).map(asCapability);
  if (lines.some((line) => line.length > 3)) {
    return complain("Nothing was pasted. Copy only the nominal values, or the ends of their ranges, and U.");
  }
  one("#complaint")?.remove();
  const table = field.closest("table");
  const top = field.closest("tr").sectionRowIndex;
  setRowCount(table, Math.max(table.tBodies[0].rows.length, top + lines.length));
  lines.forEach((line, down) => {
    all("input", table.tBodies[0].rows[top + down]).forEach((cell, across) => (cell.value = line[across] ?? ""));
  });
  changed(table);
}
document.addEventListener("paste", pasteCapability, { capture: true });
