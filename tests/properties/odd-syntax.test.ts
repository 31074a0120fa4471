import tsParser from "@typescript-eslint/parser";
import fc from "fast-check";
import { expect, it } from "vitest";
import { applyFixes, fix, lint } from "../support/lint.js";
import { faultySamples } from "../support/rule-pages.js";
import { forSamples, parses } from "./support.js";

/** What a node may be replaced with. `$` is its own text. */
const oddities = [
  ...["($)", "($ as any)", "$!", "(0, $)", "$?.x", "$?.()", "$[0]", "...$", "(await $)", "void $", "!$", "$ ?? $"],
  ...["x ? $ : $", "x = $", "[, $]", "{ ...$ }", "({ $ })", "`${$}`", "tag`${$}`", "new $", "() => $", "$<T>"],
  ...["this", "super.x", "new.target", "import.meta", "arguments", "null", "1n", "/x/", "#x in y", "class {}", "error"],
  ...["{}", "[]", "{ message, cause: { code } = {} }", "[first] = []", "$ = 1", "function* () {}", "async () => {}"],
  ...["", ";", "{ $ }", "if (x) $", "if (x) $ else $", "label: $", "for (;;) $", "do $ while (x)", "$ $", "$\n$"],
  ...["switch (x) { default: $ }", "try { $ } finally {}", "try { $ } catch ({ message }) { $ }", "declare $"],
  ...["export default $", "abstract $", "namespace N { $ }", "class C { static { $ } }", "/* a */ $ // b\n"],
];

function rangesIn(code) {
  const ranges = [];
  JSON.stringify(tsParser.parse(code, { range: true, filePath: "odd.tsx", sourceType: "module" }).body, (_, value) => {
    if (value?.type && value.range) ranges.push(value.range);
    return typeof value === "bigint" ? undefined : value;
  });
  return ranges;
}

/** Applies each change that leaves the code parsing. */
function distort(sample, changes) {
  let { code } = sample;
  for (const [position, oddity] of changes) {
    const ranges = rangesIn(code);
    const [start, end] = ranges[position % ranges.length] ?? [0, 0];
    const odd = code.slice(0, start) + oddity.replaceAll(/\$(?!\{)/g, () => code.slice(start, end)) + code.slice(end);
    if (parses(odd, { filename: "odd.tsx" })) code = odd;
  }
  return code;
}

const changes = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...oddities)), { minLength: 4, maxLength: 10 });
const oddSamples = fc
  .tuple(fc.constantFrom(...faultySamples), changes)
  .map(([sample, list]) => ({ code: distort(sample, list), rules: sample.rules }));

it("odd syntax crashes no rule, and every fix and suggestion for it parses", async () => {
  const reported = await forSamples(oddSamples, 400, ({ code, rules }) => {
    const setup = { filename: "odd.tsx", rules };
    const messages = lint(code, { ...setup, fixes: "none" });
    for (const { fix: edit } of messages.flatMap(({ suggestions }) => suggestions ?? [])) {
      const output = applyFixes(code, [edit]);
      expect(parses(output, setup), output).toBe(true);
    }
    fix(code, { ...setup, fixes: "all" });
    return messages.length > 0;
  });
  expect(reported).toBeGreaterThan(150);
});
