// What every script uses.

export const one = (selector, within = document) => within.querySelector(selector);

export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

export function element(name, properties = {}, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** Listens on the whole page, so that it also serves elements that come later. */
export function on(type, selector, listener) {
  document.addEventListener(type, (event) => {
    const target = event.target.closest?.(selector);
    if (target) listener(target, event);
  });
}

/** Without accents and case, as the search compares. */
export const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

/** The rows of cells that a spreadsheet has put on the clipboard. */
export function pastedBlock(event) {
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  return text.split(/\r\n?|\n/).map((line) => line.split("\t"));
}

/** Says at the top of the page what went wrong. */
export function complain(text) {
  one("#complaint")?.remove();
  const notice = element("p", { id: "complaint", className: "notice fail", role: "alert" }, text);
  one("main > .heading").after(notice);
  notice.scrollIntoView({ block: "nearest" });
}
