import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import globals from "globals";
import tseslint from "typescript-eslint";
import exceptions from "./dist/index.js";

const forbidImports = (files, regex, message) => ({
  files: [files],
  ignores: ["src/rules/index.ts"],
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});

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
  forbidImports("src/rules/**", "^\\./", "No rule imports a rule: move what they share to the analysis."),
  forbidImports("src/fixes/**", "/rules/", "Imports run from rules to fixes to analysis."),
  forbidImports("src/analysis/**", "/(?:rules|fixes)/", "Imports run from rules to fixes to analysis."),
  // The example project is there to break these rules.
  { ignores: ["examples/**"], extends: [exceptions.configs.recommended] },
);
