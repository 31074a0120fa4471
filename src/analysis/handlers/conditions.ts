import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { contains, nodesIn, operandsOf, unwrap } from "../../core/syntax.js";
import { isBoolean, isConditionCase } from "../code/branches.js";
import { resolve } from "../code/variables.js";
import { caughtExpressions } from "./caught-error.js";
import { testOf, type ErrorTest } from "./error-tests.js";
import type { ErrorReceiver } from "./handlers.js";

/** Describes an assumed error: returns whether it matches a test, or undefined if it may go either way. */
export type Assumption = (test: ErrorTest) => boolean | undefined;

export const anyError: Assumption = () => undefined;

/** An ordinary error that passes `e instanceof Error`, and fails every test for a particular kind of error. */
export const unmatchedError: Assumption = (test) => test.narrows;

/** Conditions nested deeper than this count as unknown, which bounds the work on repeated or circular aliases. */
const maxConditionDepth = 12;

/** The value of a condition, or whether a `case` is taken, for the assumed error. Undefined if it may be either. */
export function evaluate(handler: ErrorReceiver, condition: Node, assume: Assumption, depth = 0): boolean | undefined {
  if (depth > maxConditionDepth) return undefined;
  const { node, negated } = stripNegations(handler, condition);
  let value: boolean | undefined;
  if (node.type === "LogicalExpression" && node.operator !== "??") {
    const decisive = node.operator === "||";
    const values = operandsOf(node, node.operator).map((operand) => evaluate(handler, operand, assume, depth + 1));
    value = values.includes(decisive) ? decisive : values.includes(undefined) ? undefined : !decisive;
  } else if (node.type === "Literal" && condition === node) {
    value = Boolean(node.value);
  } else {
    const test = testOf(handler, node);
    const matches = test && assume(test);
    value = matches === undefined ? undefined : matches !== test?.negated;
  }
  return value === undefined ? undefined : value !== negated;
}

/** Looks through `!`, `=== false`, the `case` of a `switch (true)`, and constants declared in the handler. */
function stripNegations(handler: ErrorReceiver, condition: Node): { node: Node; negated: boolean } {
  let node = unwrap(condition.type === "SwitchCase" && isConditionCase(condition) ? condition.test : condition);
  let negated = false;
  for (const seen = new Set<Node>(); !seen.has(node);) {
    seen.add(node);
    if (node.type === "UnaryExpression" && node.operator === "!") {
      negated = !negated;
      node = unwrap(node.argument);
    } else if (node.type === "BinaryExpression" && /^[!=]==?$/.test(node.operator) && isBoolean(node.right)) {
      if ((node.right.value === true) === node.operator.startsWith("!")) negated = !negated;
      node = unwrap(node.left);
    } else if (node.type === "Identifier" && !caughtExpressions(handler).has(node)) {
      const value = resolve(handler.file, node);
      if (contains(handler.body, value)) node = value;
    }
  }
  return { node, negated };
}

/** The tests that a condition or a `case` is made of. */
export function testsInCondition(handler: ErrorReceiver, condition: Node): ErrorTest[] {
  const tests = new Set<ErrorTest>();
  evaluate(handler, condition, (test) => void tests.add(test));
  return [...tests];
}

/** Every condition and `case` that the handler branches on, in source order. */
export const conditionsIn = cached((handler: ErrorReceiver): readonly Node[] =>
  nodesIn(handler.file.sourceCode, handler.body).flatMap((node): Node | [] => {
    if (node.type === "SwitchCase") return node;
    if (node.type === "ExpressionStatement" && node.expression.type === "LogicalExpression")
      return node.expression.left;
    return ("test" in node && node.test) || [];
  }),
);

/** Every test of the caught error that the handler branches on. */
export const testsIn = cached((handler: ErrorReceiver): readonly ErrorTest[] => {
  if (caughtExpressions(handler).size === 0) return [];
  return [...new Set(conditionsIn(handler).flatMap((condition) => testsInCondition(handler, condition)))];
});

/** Whether the handler distinguishes between kinds of error, as `if (e.code === "ENOENT")` does. */
export function testsErrorKind(handler: ErrorReceiver): boolean {
  return testsIn(handler).some((test) => !test.narrows);
}

/** The first test that passes `isWanted` in each condition of the handler. For a `case`, the discriminant. */
export function branchesOn(handler: ErrorReceiver, isWanted: (test: ErrorTest) => boolean): Node[] {
  if (!testsIn(handler).some(isWanted)) return [];
  const places = conditionsIn(handler).flatMap((condition) => {
    const node = testsInCondition(handler, condition).find(isWanted)?.node;
    return node?.type === "SwitchCase" ? node.parent.discriminant : (node ?? []);
  });
  return [...new Set(places)];
}
