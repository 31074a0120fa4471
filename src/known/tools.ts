import type { Library } from "./library.js";

/** Linters, formatters, compilers and coverage tools. */
export const tools: Library = {
  names: {
    directive: [
      /^(?:eslint|oxlint|tslint|jshint|biome|prettier|deno-lint|deno-fmt|dprint)[-: ]/,
      /^(?:istanbul|c8|v8|node:coverage) (?:ignore|disable|enable)/,
      /^(?:@ts-|\$Flow|noinspection |NOSONAR|#(?:end)?region|[@#]__PURE__)/,
    ],
  },
};
