import fs from "node:fs";
import { expect, it } from "vitest";
import plugin from "../src/index.js";
import { fix, lint } from "./support/lint.js";
import { examples } from "./support/rule-pages.js";

it("the README shows what `--fix` really does", () => {
  const blocks = examples(fs.readFileSync("README.md", "utf8"), "Before and after").map(({ code }) => code);
  const [errors, handler, fixedErrors, fixedHandler] = blocks;
  expect(fix(errors)).toEqual({ output: fixedErrors, messages: [] });
  expect(fix(handler, { files: { "errors.js": errors } }).output).toBe(handler);
  expect(fix(handler, { files: { "errors.js": fixedErrors } })).toEqual({ output: fixedHandler, messages: [] });
});

it("the bugs that the README shows are reported", () => {
  const [{ code }] = examples(fs.readFileSync("README.md", "utf8"), "Bugs that it finds");
  expect(lint(code).map(({ ruleId }) => ruleId)).toEqual([
    "exceptions/require-error-listener",
    "exceptions/no-lost-rejection",
    "exceptions/no-unawaited-in-try",
  ]);
});

it("the table of guidelines has every rule", () => {
  const linked = fs.readFileSync("docs/guidelines.md", "utf8").matchAll(/\(rules\/(.+?)\.md\)/g);
  expect([...linked].map(([, name]) => name).sort()).toEqual(Object.keys(plugin.rules).sort());
});
