import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import globals from "globals";
import tseslint from "typescript-eslint";
import exceptions from "./dist/index.js";

export default defineConfig(
  globalIgnores(["dist", ".cache"]),
  { languageOptions: { globals: globals.node } },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    // The enums of node and scope types exist only in a package that must not be loaded at run time.
    rules: { "@typescript-eslint/no-unsafe-enum-comparison": "off" },
  },
  {
    files: ["src/rules/**"],
    extends: [eslintPlugin.configs.recommended],
    // It cannot see the suggestions that `offer` adds. ESLint itself refuses one from a rule that does not declare it.
    rules: { "eslint-plugin/require-meta-has-suggestions": "off" },
  },
  // The example project is there to break these rules.
  { ignores: ["examples/**"], extends: [exceptions.configs.recommended] },
);
