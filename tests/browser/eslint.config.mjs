// Run from the repository's root: eslint --config tests/browser/eslint.config.mjs rust/core/src/report/page/scripts
import js from "@eslint/js";
import globals from "globals";

export default [js.configs.recommended, { languageOptions: { sourceType: "module", globals: globals.browser } }];
