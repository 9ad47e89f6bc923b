// Saving the sheet's cells. A field's `defaultValue` is what the job has, and any other value is only typed so far.
//
// Each answer brings the whole sheet. What is typed and not saved stays in its field, and in the browser's storage.

import { all, element, one } from "/assets/frame/dom.js";

const REFRESH_MS = 4000;
const query = one("#sheet").dataset.query;
const store = `cells ${new URLSearchParams(query).get("name")}`;

export const cells = (within = one("#sheet")) => all("input[data-column]", within);
export const isTyped = (input) => input.value.trim() !== input.defaultValue;

/** The ids of the cells that are to be sent. */
const due = new Set();
/** By a cell's id: the text that was not taken, and why. */
const refused = new Map();
/** The ids of typed cells that a colleague has filled meanwhile. */
const overtaken = new Set();
/** Requests follow each other, since each needs the version that the one before has left. */
let queue = Promise.resolve();
let isOffline = false;

const version = () => one("#sheet").dataset.version;
const say = (text) => one("#saving")?.replaceChildren(text);

export function complain(text, kind = "fail") {
  if (one("#trouble"))
    Object.assign(one("#trouble"), { textContent: text, hidden: !text, className: `notice ${kind}` });
}

export function keep() {
  const typed = cells().filter(isTyped);
  const drafts = typed.map((input) => ({
    id: input.id,
    label: input.ariaLabel,
    text: input.value,
    over: input.defaultValue,
  }));
  if (drafts.length) localStorage.setItem(store, JSON.stringify(drafts));
  else localStorage.removeItem(store);
}

/** No digit of a value is hidden, though it is a balance's whole line. */
export function fit(input) {
  input.parentElement.style.setProperty("--length", input.value.length);
  input.parentElement.classList.toggle("long", input.value.length > 12);
}

function showMarks() {
  all("#sheet .refused").forEach((note) => note.remove());
  for (const input of cells()) {
    if (refused.get(input.id)?.text !== input.value) refused.delete(input.id);
    const why = refused.get(input.id)?.why;
    input.ariaInvalid = why || (input.dataset.mark === "fault" && !isTyped(input)) ? "true" : null;
    fit(input);
    const note = document.getElementById(input.getAttribute("aria-describedby"));
    if (why && !note.textContent.includes(why)) note.append(element("p", { className: "error refused" }, why));
  }
}

/** Takes back what was typed in a cell. */
export function discard(input) {
  const wasRefused = refused.has(input.id);
  input.value = input.defaultValue;
  keep();
  showMarks();
  if (wasRefused && !cells().some(isTyped)) say("Saved.");
}

function refuse(input, why) {
  refused.set(input.id, { text: input.value, why: `Not saved. ${why}` });
}

/** With the same rows, only what has changed is touched, so that no key is lost and the caret stays. */
function update(sheet, fresh) {
  for (const part of all("[data-live]", fresh)) {
    const old = document.getElementById(part.id);
    all("[name=version]", old).forEach((field) => (field.value = fresh.dataset.version));
    if (!old.isEqualNode(part)) old.replaceWith(part);
  }
  for (const input of cells(fresh)) {
    const old = document.getElementById(input.id);
    const wasSelected = old === document.activeElement && old.selectionEnd > old.selectionStart;
    old.dataset.mark = input.dataset.mark;
    if (old.defaultValue === input.defaultValue) continue;
    old.value = old.defaultValue = input.defaultValue;
    if (wasSelected || old === document.activeElement) old.select();
  }
  sheet.dataset.version = fresh.dataset.version;
}

function replace(sheet, fresh) {
  const focused = document.activeElement.id;
  const top = document.activeElement.getBoundingClientRect().top;
  // Taking the focused field away must not count as leaving it.
  sheet.dataset.isLeaving = "yes";
  sheet.replaceWith(fresh);
  const again = focused && document.getElementById(focused);
  if (!again) return;
  again.focus({ preventScroll: true });
  again.select?.();
  scrollBy(0, again.getBoundingClientRect().top - top);
}

/** `sent` has each cell's name and text as they were sent, by its id. */
function show(answer, sent) {
  const isTaken = (input) => sent.get(input.id)?.text === input.value && !answer.refused[sent.get(input.id).name];
  const typed = cells().filter((input) => isTyped(input) && !isTaken(input));
  const drafts = typed.map(({ id, value, defaultValue, ariaLabel }) => ({ id, value, defaultValue, ariaLabel }));
  const taken = cells().filter(isTaken);
  const sheet = one("#sheet");
  const fresh = one("#sheet", new DOMParser().parseFromString(answer.sheet, "text/html"));
  (fresh.dataset.layout === sheet.dataset.layout ? update : replace)(sheet, fresh);
  // An open dialog is of a row as it was numbered then.
  all("[name=version]:not(dialog[open] *)").forEach((field) => (field.value = answer.version));
  taken.filter(isTyped).forEach((input) => (input.value = input.defaultValue));

  const lost = [];
  for (const draft of drafts) {
    const input = document.getElementById(draft.id);
    if (!input || input.readOnly) {
      lost.push(`${draft.ariaLabel}: ${draft.value}`);
      continue;
    }
    if (input.value !== draft.value) input.value = draft.value;
    if (input === document.activeElement && input.selectionEnd > input.selectionStart && !sent.has(draft.id)) {
      input.setSelectionRange(draft.value.length, draft.value.length);
    }
    const why = answer.refused[sent.get(draft.id)?.name];
    if (why && sent.get(draft.id).text === draft.value) refuse(input, why);
    else if (!sent.has(draft.id) && input.defaultValue !== draft.defaultValue) overtaken.add(draft.id);
  }
  showMarks();
  keep();
  if (lost.length) complain(`Someone else has just changed these rows, so this is not saved. ${lost.join("; ")}`);
  document.dispatchEvent(new CustomEvent("sheet", { detail: answer }));
}

async function ask(options, parameters = "") {
  const response = await fetch(`/cells?${query}${parameters}`, options);
  if (response.headers.get("Content-Type") === "application/json") return response.json();
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  throw new RangeError((one("#refusal ul", page) ?? page.body).textContent.trim());
}

/** `paste` has a cell's id, and the block that starts there. */
async function send(paste) {
  const inputs = [...due].map((id) => document.getElementById(id)).filter((input) => input && isTyped(input));
  due.clear();
  if (!inputs.length && !paste) return;
  const sent = new Map(inputs.map((input) => [input.id, { name: input.name, text: input.value }]));
  const body = new URLSearchParams([["version", version()], ...inputs.map((input) => [input.name, input.value])]);
  const first = paste && document.getElementById(paste.id);
  if (first) {
    body.append("paste.row", first.closest("tr").dataset.row);
    body.append("paste.column", first.dataset.column);
    body.append("paste.block", JSON.stringify(paste.block));
  }
  say("Saving…");
  try {
    const answer = await ask({ method: "POST", body });
    isOffline = false;
    complain(answer.complaint ?? answer.warnings.join(" "), answer.complaint ? "fail" : "warn");
    show(answer, sent);
    say(refused.size || answer.complaint ? "Not all is saved." : `Saved. ${answer.news ?? ""}`);
  } catch (error) {
    isOffline = true;
    sent.forEach((_, id) => due.add(id));
    const why = error instanceof RangeError ? error.message : "The workbench does not answer.";
    say("Not saved.");
    complain(
      `Not saved. ${why} ${paste ? "Paste the block again." : "This browser keeps what you type, and tries again."}`,
    );
  }
}

export function save(paste) {
  queue = queue.then(() => send(paste));
  return queue;
}

/** A cell is finished. One that was refused is sent again only if the person `insists`. */
export function commit(input, insists = false) {
  if (!isTyped(input) || (refused.get(input.id)?.text === input.value && !insists)) return;
  if (overtaken.delete(input.id)) {
    refuse(
      input,
      `Someone else has just entered ${input.defaultValue || "nothing"} here. Enter yours again to replace it.`,
    );
    return showMarks();
  }
  due.add(input.id);
  save();
}

/** Resolves with the first cell that could not be saved, if there is one. */
export async function settle() {
  cells().forEach((input) => commit(input));
  for (let last; last !== queue;) await (last = queue);
  return cells().find(isTyped);
}

async function refresh() {
  if (isOffline && due.size) return send();
  if (document.hidden || one("dialog[open]")) return;
  // The next save says so, if the workbench does not answer.
  const answer = await ask({}, `&version=${version()}`).catch(() => null);
  if (answer?.sheet && !one("dialog[open]")) show(answer, new Map());
}

export function start() {
  for (const { id, text, over } of JSON.parse(localStorage.getItem(store)) ?? []) {
    const input = document.getElementById(id);
    if (!input || input.readOnly || input.defaultValue === text.trim()) continue;
    input.value = text;
    if (input.defaultValue !== over) overtaken.add(id);
    commit(input);
  }
  keep();
  showMarks();
  setInterval(() => (queue = queue.then(refresh)), REFRESH_MS);
  addEventListener("pagehide", () => {
    const typed = cells().filter((input) => isTyped(input) && !refused.has(input.id) && !overtaken.has(input.id));
    const body = new URLSearchParams([["version", version()], ...typed.map((input) => [input.name, input.value])]);
    if (typed.length) navigator.sendBeacon(`/cells?${query}`, body);
  });
}
