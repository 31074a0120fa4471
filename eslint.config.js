import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import exceptions from "./dist/index.js";

/** The folders of `src/`. Each imports only those after it. */
const layers = [
  "rules",
  "fixes",
  "analysis/swallowing",
  "analysis/flow",
  "analysis/handlers",
  "analysis/errors",
  "analysis/types",
  "analysis/code",
  "project",
  "core",
  "known",
];

const forbidImports = (files, ...patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

const keepsOrder = layers.map((layer, index) =>
  forbidImports(`src/${layer}/**`, {
    regex: `/(?:${[...layers.slice(0, index).map((above) => `${above.split("/").at(-1)}/`), "presets\\.js"].join("|")})|^(?:\\.\\./)+index\\.js`,
    message: `Imports run one way: ${layers.join(" > ")}.`,
  }),
);

const message = "No rule imports from another: move what they share to the analysis.";
const keepsRulesApart = Object.keys(exceptions.rules).flatMap((name) => [
  forbidImports(`src/rules/${name}.ts`, { regex: `^\\./(?!${name}/)`, message }),
  forbidImports(`src/rules/${name}/**`, { regex: "^\\.\\./(?!\\.)", message }),
]);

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
  keepsOrder,
  keepsRulesApart,
  // The example project is there to break these rules.
  { ignores: ["examples/**"], extends: [exceptions.configs.recommended] },
);
