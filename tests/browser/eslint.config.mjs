// Its imports resolve beside it, so .ci/run copies it to the folder where it installs them.
import js from "@eslint/js";
import globals from "globals";

export default [js.configs.recommended, { languageOptions: { sourceType: "module", globals: globals.browser } }];
