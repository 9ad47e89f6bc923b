import js from "@eslint/js";

const browser =
  "addEventListener alert clearTimeout document fetch FormData history localStorage location navigator sessionStorage setTimeout URLSearchParams";
const globals = Object.fromEntries(browser.split(" ").map((name) => [name, "readonly"]));

export default [js.configs.recommended, { languageOptions: { sourceType: "script", globals } }];
