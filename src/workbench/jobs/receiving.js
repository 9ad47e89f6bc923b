// Receiving: known customers and boxes are offered as one types, and a list of weights becomes the table's rows.

import { all, complain, element, on, one } from "/assets/frame/dom.js";
import { setRowCount } from "/assets/frame/tables.js";

const form = one("#receiving");
const table = one("#pieces");
const field = (name) => form.elements.namedItem(name);
const changed = () => form.dispatchEvent(new Event("input", { bubbles: true }));

async function ask(address, values) {
  try {
    return await (await fetch(`${address}?${new URLSearchParams(values)}`)).json();
  } catch {
    complain("The workbench does not answer. What you have typed is kept in this browser.");
    return null;
  }
}

/** Calls `show` with what is known of the field's words, unless they have changed meanwhile. */
function lookUp(input, show) {
  let timer;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      const words = input.value.trim();
      const known = words ? await ask("/known", { words }) : { customers: [], deliveries: [] };
      if (known && words === input.value.trim()) show(known, words);
    }, 120);
  });
}

function offer({ customer, serial, items, number, date }) {
  const link = element("a", { href: `/new?${new URLSearchParams({ repeats: number })}` }, items);
  const facts = [customer, serial && `No. ${serial}`, `${number} of ${date}`].filter(Boolean);
  return element("li", {}, link, element("span", { className: "quiet" }, facts.join(" · ")));
}

if (one("#earlier")) {
  lookUp(one("#earlier"), ({ deliveries }, words) => {
    const none = words ? [element("li", { className: "quiet" }, "No valid certificate has that.")] : [];
    one("#deliveries").replaceChildren(...(deliveries.length ? deliveries.map(offer) : none));
  });
}

// A known customer brings their address, and takes it along when the name changes again.
const brought = { address: "", contact: "" };
let customers = [];

function bringAddress() {
  const customer = customers.find(({ name }) => name === field("customer.name").value.trim());
  for (const key of Object.keys(brought)) {
    const input = field(`customer.${key}`);
    if (input.value === brought[key]) input.value = brought[key] = customer?.[key] ?? "";
  }
  changed();
}

field("customer.name").addEventListener("input", bringAddress);
lookUp(field("customer.name"), (known) => {
  customers = known.customers;
  one("#customers").replaceChildren(...customers.map(({ name, address }) => new Option(address, name)));
  bringAddress();
});

// A row's empty class and material show those of the whole delivery.
function showCommon() {
  const material = field("density").value.trim() || field("material").value;
  for (const [name, text] of [
    ["class", field("class").value],
    ["material", material],
  ]) {
    for (const list of all(`select[name$=".${name}"]`, table)) {
      list.options[0].text = text;
      list.classList.toggle("inherited", !list.value);
    }
  }
}

async function listThem() {
  const input = field("weights");
  const weights = input.value.trim();
  const answer = weights && (await ask("/pieces", { weights, sequence: field("sequence").value }));
  // The form may have been sent meanwhile, or this very text may be in the table already.
  if (!answer || input.value.trim() !== weights || form.ariaBusy) return;
  input.ariaInvalid = answer.refused.length > 0;
  one("#weights-note").className = answer.refused.length ? "error" : "";
  one("#weights-note").textContent = answer.refused.join(" ") || `${answer.pieces.length} added to the table.`;
  if (answer.refused.length) return;
  const isFilled = (row) => all("input", row).some((cell) => cell.value);
  const first = [...table.tBodies[0].rows].findLastIndex(isFilled) + 1;
  setRowCount(table, first + answer.pieces.length);
  answer.pieces.forEach(({ nominal, mark }, index) => {
    field(`pieces.${first + index}.nominal`).value = nominal;
    field(`pieces.${first + index}.mark`).value = mark;
  });
  input.value = "";
  changed();
}

on("change", "#weights", listThem);
on("click", "#list-them", listThem);
on("click", "#empty-table", () => {
  setRowCount(table, 1);
  all("input, select", table).forEach((cell) => (cell.value = ""));
  changed();
});

// Enter goes on to the next field, and does not make the job half-way through the form.
on("keydown", "#receiving .field input", (input, event) => {
  if (event.key !== "Enter") return;
  event.preventDefault();
  const fields = all("input:not([type=hidden]), select", form).filter((other) => other.offsetParent);
  fields[fields.indexOf(input) + 1]?.focus();
});

for (const input of all("[data-remembered]")) {
  const store = `remembered ${input.name}`;
  if (!input.value && !one("#refusal")) input.value = localStorage.getItem(store) ?? "";
  form.addEventListener("submit", () => localStorage.setItem(store, input.value));
}

form.addEventListener("input", showCommon);
showCommon();
