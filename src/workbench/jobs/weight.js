// The references of a weight's own value are offered as buttons, and another value brings its own.

import { all, element, on, one } from "/assets/frame/dom.js";

const nominal = one("#nominal");
const reference = document.getElementById("method.reference");
const bare = (text) => text.replace(/\s/g, "");

function equals() {
  const options = all("#references option").filter((option) => bare(option.dataset.nominal) === bare(nominal.value));
  return options.map((option) => option.value);
}

function choose(id) {
  reference.value = id;
  reference.dispatchEvent(new Event("input", { bubbles: true }));
}

function offer() {
  const button = (id) => element("button", { type: "button", className: "plain small", value: id }, id);
  const others = equals().filter((id) => id !== reference.value);
  const label = element("small", {}, "Others of this value:");
  one("#equals").replaceChildren(...(others.length ? [label, ...others.map(button)] : []));
}

/** How many letters two ids start with alike, which tells the same set. */
function likeness(id, other) {
  const differs = [...id].findIndex((letter, place) => letter !== other[place]);
  return differs < 0 ? id.length : differs;
}

if (reference) {
  const planned = reference.defaultValue;
  let isChosen = false;
  nominal.addEventListener("input", () => {
    // With no readings, the planner finds the reference.
    if (!isChosen && one("[name=earlier]")) {
      const [likeliest] = equals().sort((id, other) => likeness(other, planned) - likeness(id, planned));
      reference.value = bare(nominal.value) === bare(nominal.defaultValue) ? planned : (likeliest ?? planned);
    }
    offer();
  });
  reference.addEventListener("input", () => {
    isChosen = true;
    offer();
  });
  on("click", "#equals button", (button) => choose(button.value));
  offer();
}

// Enter must not decide what becomes of the readings.
on("keydown", "form:has([name=earlier]) input", (_, event) => event.key === "Enter" && event.preventDefault());
