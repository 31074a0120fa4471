import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { shapes } from "../scripts/bench/shapes.js";
import plugin from "../src/index.js";

/** More than a recursion of one small frame a step can reach. */
const beyondTheStack = 12_000;

function countReports(code) {
  const counts = {};
  for (const { ruleId, fatal, message } of new Linter().verify(code, plugin.configs.all)) {
    if (fatal) throw new SyntaxError(message);
    const name = ruleId.replace("exceptions/", "");
    counts[name] = (counts[name] ?? 0) + 1;
  }
  return counts;
}

describe("long code", () => {
  it.each([
    ["catch clauses", 1000, { "require-cause": 1000 }],
    ["catch clauses in one function", 1000, { "require-cause": 1000 }],
    ["streams in one executor", 1000, { "require-error-listener": 1000 }],
    ["promise handlers", 1000, { "no-broken-stack": 1000 }],
    ["error classes", 1000, { "require-error-suffix": 1000, "require-standard-constructor": 1000 }],
    ["ifs that exit", 1000, { "require-cause": 1000, "no-swallowed-error": 1 }],
    ["ifs that go on", 1000, { "no-broken-stack": 1 }],
    ["class tests", 1000, { "catch-order": 1 }],
    ["switch cases", 1000, { "no-swallowed-error": 1 }],
    ["class chain", beyondTheStack, { "require-error-suffix": 1, "catch-order": 1, "require-cause": 1 }],
    ["constructor chain", beyondTheStack, { "require-cause": 1 }],
    ["alias chain", beyondTheStack, { "no-broken-stack": 1 }],
    ["class alias chain", beyondTheStack, { "require-error-suffix": 1 }],
    ["call chain", beyondTheStack, { "no-catch-reserved-error": 1 }],
  ])("has the right reports: %s, %i long", (shape, size, expected) => {
    expect(countReports(shapes[shape](size))).toMatchObject(expected);
  });
});

// Each size is about four fifths of the one at which ESLint itself runs out of stack, on Node 20.
// The test does not search for that limit, because the parser can abort the process there.
describe("deep code", () => {
  it.each([
    ["else-if chain", 2400, { "no-swallowed-error": 1 }],
    ["conditional chain", 2300, { "catch-order": 1 }],
    ["+ chain", 3200, { "no-broken-stack": 1 }],
    ["|| chain", 3200, { "no-catch-reserved-error": 1 }],
    ["&& chain", 3200, { "no-swallowed-error": 1 }],
    ["promise chain", 1500, { "no-swallowed-error": 1 }],
    ["chain of promise handlers", 1500, { "require-cause": 1500 }],
    ["nested ifs", 1100, { "no-broken-stack": 1 }],
    // Far from the limit, to stay quick: each of these handlers is walked with all that it holds.
    ["nested handlers", 200, { "no-swallowed-error": 1 }],
    ["nested try blocks", 1300, { "require-cause": 1300 }],
    ["nested functions", 400, { "no-swallowed-error": 1 }],
  ])("has the right reports: %s, %i deep", (shape, size, expected) => {
    expect(countReports(shapes[shape](size))).toMatchObject(expected);
  });
});
