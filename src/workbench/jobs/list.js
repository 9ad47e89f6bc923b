// The way to cancel jobs shows once one is chosen.

import { on, one } from "/assets/frame/dom.js";

const show = () => (one("#chosen").hidden = !one("#jobs :checked"));

on("change", "#jobs [type=checkbox]", show);
addEventListener("pageshow", show);
show();
