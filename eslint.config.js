import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/", "test-results/", "playwright-report/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["www/**", "examples/**"], languageOptions: { globals: globals.browser } },
  { files: ["www/host/sw.js"], languageOptions: { globals: globals.serviceworker } },
  // Tests and benchmarks run in Node.js, and send functions to the page.
  {
    files: ["*.js", "www/tests/**", "www/bench/**", "crates/**"],
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
  },
];
