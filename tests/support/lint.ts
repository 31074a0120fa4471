import path from "node:path";
import tsParser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import plugin from "../../src/index.js";
import { createProgram } from "./compiler.js";
import { projectWith } from "./disk.js";

/*
 * A setup says how code is linted:
 *   rules            an ESLint rules object; the `recommended` preset's if left out
 *   ts               parse as TypeScript
 *   types            give the rules type information, which implies `ts` unless `filename` says otherwise
 *   files            neighbouring files, by name
 *   compilerOptions  added to the strict defaults
 *   fixes            the `fixes` setting
 *   filename, languageOptions, settings
 */

export function filenameOf({ filename, ts, types }) {
  return filename ?? (ts || types ? "main.ts" : "main.js");
}

/** Lints `code` and returns the messages. Code that does not parse throws. */
export function lint(code, setup = {}) {
  const { rules = plugin.configs.recommended.rules, types, files, compilerOptions, fixes, languageOptions } = setup;
  const filename = filenameOf(setup);
  const root = projectWith(files);
  const parserOptions = types
    ? { programs: [createProgram({ ...files, [filename]: code }, compilerOptions, root)] }
    : {};
  const usesTsParser = types || setup.ts || /\.[cm]?tsx?$/.test(filename);
  const config = {
    files: ["**/*.*"],
    languageOptions: { ...(usesTsParser && { parser: tsParser, parserOptions }), ...languageOptions },
    plugins: { exceptions: plugin },
    settings: fixes ? { exceptions: { ...setup.settings?.exceptions, fixes } } : (setup.settings ?? {}),
    rules,
  };
  const messages = new Linter({ cwd: root }).verify(code, config, path.join(root, filename));
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new SyntaxError(`${fatal.message} (line ${fatal.line}) in:\n${code}`);
  return messages;
}

/** Applies the fixes that do not overlap, as one pass of `eslint --fix` does. */
export function applyFixes(code, fixes) {
  const mark = code.startsWith("\uFEFF") ? "\uFEFF" : "";
  const text = code.slice(mark.length);
  let output = mark;
  let position = -1;
  for (const { range, text: replacement } of fixes.toSorted(
    (a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1],
  )) {
    if (range[0] <= position) continue;
    output += text.slice(Math.max(position, 0), range[0]) + replacement;
    position = range[1];
  }
  return output + text.slice(Math.max(position, 0));
}

/** Fixes `code` until nothing is left to fix, with fresh types on each pass. More than ESLint's ten passes throws. */
export function fix(code, setup = {}) {
  let output = code;
  for (let pass = 0; pass <= 10; pass++) {
    const messages = lint(output, setup);
    const fixes = messages.flatMap((message) => message.fix ?? []);
    if (fixes.length === 0) return { output, messages };
    output = applyFixes(output, fixes);
  }
  throw new Error(`The fixes do not settle:\n${output}`);
}
