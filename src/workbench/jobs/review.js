// What this browser has typed for the job, and has not saved, is not in the result.

import { all, element } from "/assets/frame/dom.js";

const DRAFT = "draft ";
const { name, amends } = Object.fromEntries(new URLSearchParams(location.search));

function cells() {
  const drafts = JSON.parse(localStorage.getItem(`cells ${name}`)) ?? [];
  return drafts.map((draft) => `${draft.label ?? "A cell"}: ${draft.text || "cleared"}`);
}

function link(address) {
  const subject = address.searchParams.get("weight") ?? `the ${address.pathname.slice(1)}`;
  if (amends) address.searchParams.set("amends", amends);
  return element("a", { href: address.href }, `the changes to ${subject}`);
}

/** A form is kept under the address of its page. */
function forms() {
  const kept = Object.keys(localStorage).filter((key) => key.startsWith(`${DRAFT}/`));
  const addresses = kept.map((key) => new URL(key.slice(DRAFT.length), location.href));
  return addresses.filter((address) => address.searchParams.get("name") === name).map(link);
}

for (const place of all("[data-unsaved]")) {
  const entries = [...cells(), ...forms()];
  place.append(element("b", {}, "Not saved, and not in this result: "));
  place.append(...entries.flatMap((entry) => ["; ", entry]).slice(1));
  place.hidden = !entries.length;
}
