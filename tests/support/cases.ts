import { expect, it } from "vitest";
import plugin from "../../src/index.js";
import { compilerErrors } from "./compiler.js";
import { applyFixes, filenameOf, fix, lint } from "./lint.js";
import { run } from "./run.js";

/** Strips the indentation that a template literal shares with the test around it. */
export function dedent(text) {
  const indentation = /^\n([ \t]*)/.exec(text)?.[1];
  return indentation === undefined
    ? text
    : text
        .replaceAll(`\n${indentation}`, "\n")
        .slice(1)
        .replace(/[ \t]+$/, "");
}

/**
 * Declares the tests of one rule. Both functions take a title, code, and a setup (see lint.ts) with the rule's `options`.
 *
 * `accepts` expects no report. `reports` expects one on each «marked range», and also takes:
 *   message  text or a pattern that each message contains, or a list with one for each report
 *   fix      "safe", "unsafe", "guess" (only ever a suggestion) or "none" (the default)
 *   output   the code once the rule's fixes have settled
 *   then     assertions that are run after the fixed code
 *   others   the first report's further suggestions, in order, each as `{ says, output, then }` and any changes to the setup
 *   says     text or a pattern that the first suggestion contains
 *   uncovers the rules, once for each report, whose faults were there before and show only once the fix is made
 * Every fix and suggestion must compile, and draw no new report under `strict`.
 * A fix must also be proved: by `then`, or in TypeScript by the compiler, which may find no new error.
 */
export function casesFor(rule) {
  const withRule = ({ options, ...setup }) => ({
    ...setup,
    rules: { [`exceptions/${rule}`]: options ? ["error", options] : "error" },
  });
  return {
    accepts(title, code, setup = {}) {
      it(`accepts ${title}`, () => expect(lint(dedent(code), withRule(setup))).toEqual([]));
    },
    reports(title, marked, setup) {
      it(`reports ${title}`, async () => {
        const code = dedent(marked).replace(/[«»]/g, "");
        const messages = lint(code, withRule(setup));
        expect(markRanges(code, messages)).toBe(dedent(marked));
        expect(messages).not.toEqual([]);
        messages.forEach(({ message }, index) =>
          expect(message).toMatch(Array.isArray(setup.message) ? setup.message[index] : setup.message),
        );
        checkEveryOffer(code, messages, withRule(setup));
        await checkFix(code, messages, withRule(setup));
        if (setup.others)
          await checkOthers(
            code,
            messages[0],
            setup.others.map((other) =>
              withRule({ ...setup, says: undefined, output: undefined, then: undefined, ...other }),
            ),
          );
      });
    },
  };
}

function markRanges(code, messages) {
  const lines = code.split("\n");
  const marks = messages.flatMap(({ line, column, endLine, endColumn }) => [
    { line, column, mark: "«" },
    { line: endLine, column: endColumn, mark: "»" },
  ]);
  for (const { line, column, mark } of marks.toSorted((a, b) => b.column - a.column)) {
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + mark + lines[line - 1].slice(column - 1);
  }
  return lines.join("\n");
}

const strictRules = Object.fromEntries(
  Object.entries(plugin.configs.strict.rules).filter(([name]) => name.startsWith("exceptions/")),
);

function checkEveryOffer(code, messages, setup) {
  const texts = messages.flatMap(({ message, suggestions = [] }) => [message, ...suggestions.map(({ desc }) => desc)]);
  expect(texts.filter((text) => text.includes("{{"))).toEqual([]);

  const offers = messages.flatMap(({ fix: applied, suggestions = [] }) => [
    ...(applied ? [applied] : []),
    ...suggestions.map((suggestion) => suggestion.fix),
  ]);
  if (offers.length === 0) return;
  const reportsIn = (text) => lint(text, { ...setup, rules: strictRules }).map(({ ruleId }) => ruleId);
  const [reports, errors] = [reportsIn(code), errorsOf(code, setup)];
  for (const offer of offers) {
    const output = applyFixes(code, [offer]);
    const uncovered = (setup.uncovers ?? []).map((name) => `exceptions/${name}`);
    expect(addedTo([...reports, ...uncovered], reportsIn(output)), `new reports in: ${output}`).toEqual([]);
    expect(addedTo(errors, errorsOf(output, setup)), `new compiler errors in: ${output}`).toEqual([]);
  }
}

/** The items that `after` holds more often than `before`. */
function addedTo(before, after) {
  const count = (list, item) => list.filter((other) => other === item).length;
  return after.filter((item) => count(after, item) > count(before, item));
}

function isCompiled(setup) {
  return /\.[cm]?tsx?$/.test(filenameOf(setup)) || setup.compilerOptions?.checkJs === true;
}

function errorsOf(code, setup) {
  return isCompiled(setup) ? compilerErrors({ ...setup.files, [filenameOf(setup)]: code }, setup.compilerOptions) : [];
}

function safetyOf(code, messages, setup) {
  if (messages.some((message) => message.fix)) return "safe";
  if (!messages.some((message) => message.suggestions)) return "none";
  return lint(code, { ...setup, fixes: "all" }).some((message) => message.fix) ? "unsafe" : "guess";
}

async function checkFix(code, messages, setup) {
  const { fix: safety = "none", says } = setup;
  expect(safetyOf(code, messages, setup)).toBe(safety);
  if (safety === "none") return;

  const suggested = () =>
    applyFixes(
      code,
      messages.flatMap(({ suggestions }) => suggestions?.[0].fix ?? []),
    );
  const output =
    safety === "guess" ? suggested() : fix(code, { ...setup, fixes: safety === "safe" ? "safe" : "all" }).output;
  await prove(code, output, setup);
  if (says) expect(messages[0].suggestions[0].desc).toMatch(says);
}

async function checkOthers(code, { fix: applied, suggestions = [] }, setups) {
  const others = suggestions.slice(applied ? 0 : 1);
  expect(others.map(({ desc }) => desc)).toHaveLength(setups.length);
  for (const [index, setup] of setups.entries()) {
    if (setup.says) expect(others[index].desc).toMatch(setup.says);
    await prove(code, applyFixes(code, [others[index].fix]), setup);
  }
}

async function prove(code, output, setup) {
  const { then } = setup;
  if (setup.output !== undefined) expect(output).toBe(dedent(setup.output));
  expect(lint(output, setup), output).toEqual([]);

  expect(isCompiled(setup) || then !== undefined, "a fix needs `then`, or a compiler to check it").toBe(true);
  const before = errorsOf(code, setup);
  if (then === undefined) expect(before, "the input must compile, for that to prove anything").toEqual([]);
  expect(
    errorsOf(output, setup).filter((error) => !before.includes(error)),
    output,
  ).toEqual([]);
  if (then !== undefined) await run(`${output}\n;${then}`, setup);
}
