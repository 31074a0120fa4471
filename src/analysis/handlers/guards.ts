import type { Ast, Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import { firstIndexFrom, isNullish, previousStatement } from "../../core/syntax.js";
import { alwaysLeaves } from "../code/control-flow.js";
import { evaluate, testsInCondition, type Assumption } from "./conditions.js";
import type { ErrorTest } from "./error-tests.js";
import type { ErrorReceiver } from "./handlers.js";

/** A requirement for reaching a node in a handler: one of `conditions` evaluated to `outcome`. */
interface Guard {
  readonly conditions: readonly Node[];
  readonly outcome: boolean;
}

/**
 * Makes a lookup of what `read` returns for the nearest guard of a node, skipping those for which it returns undefined.
 * Lookups share their work, so the total time stays linear.
 */
function fromNearestGuard<Answer>(read: (handler: ErrorReceiver, guard: Guard) => Answer | undefined) {
  const lookupIn = cached((handler: ErrorReceiver) =>
    inherited<Node, Answer | undefined>(
      (node) => (node === handler.body ? undefined : (previousStatement(node) ?? node.parent)),
      (node, outer) => {
        const guards = node === handler.body ? [] : guardsOf(node);
        return guards.reduce((answer, guard) => read(handler, guard) ?? answer, outer);
      },
    ),
  );
  return (handler: ErrorReceiver, node: Node) => lookupIn(handler)(node);
}

/** The guards that `node` adds to those of the previous statement or, if there is none, of its parent. */
function guardsOf(node: Node): Guard[] {
  const previous = previousStatement(node);
  if (previous) return guardsAfter(previous);
  const { parent } = node;
  switch (parent?.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return node === parent.test ? [] : [{ conditions: [parent.test], outcome: node === parent.consequent }];
    case "LogicalExpression":
      return node === parent.left ? [] : [{ conditions: [parent.left], outcome: parent.operator === "&&" }];
    case "SwitchCase":
      return node === parent.test ? [] : guardsOfCase(parent);
    default:
      return [];
  }
}

/** After `if (test) return;`, the test is known to have been false. */
function guardsAfter(statement: Node): Guard[] {
  const guards: Guard[] = [];
  for (let branch: Node | null = statement; branch?.type === "IfStatement"; branch = branch.alternate) {
    const outcome = !alwaysLeaves(branch.consequent);
    if (!outcome || (branch.alternate && alwaysLeaves(branch.alternate)))
      guards.push({ conditions: [branch.test], outcome });
    if (outcome) break;
  }
  return guards;
}

/** A `case` is entered by its own test or by that of an empty `case` above it, and `default` when the others fail. */
function guardsOfCase(clause: Ast.SwitchCase): Guard[] {
  const { cases } = clause.parent;
  const end = firstIndexFrom(cases, clause.range[1]);
  let start = end - 1;
  while (cases[start - 1]?.consequent.length === 0) start--;
  // The previous `case` may fall through, so nothing is known.
  if (cases[start - 1]?.consequent.some(alwaysLeaves) === false) return [];
  const entries = new Set(cases.slice(start, end));
  if ([...entries].every(({ test }) => test)) return [{ conditions: [...entries], outcome: true }];
  return cases.filter((other) => !entries.has(other)).map((other) => ({ conditions: [other], outcome: false }));
}

function excludes(handler: ErrorReceiver, { conditions, outcome }: Guard, assume: Assumption): boolean {
  return conditions.every((condition) => evaluate(handler, condition, assume) === !outcome);
}

/** A real `Error`, of any kind. */
const realError: Assumption = ({ narrows, kind, subject }) =>
  narrows || (kind === "presence" && subject.length === 0) ? narrows : undefined;

/** Makes a lookup of whether a guard prevents the assumed error from reaching a node. */
function unreachableFor(assume: Assumption) {
  const isExcluded = fromNearestGuard((handler, guard) => excludes(handler, guard, assume) || undefined);
  return (handler: ErrorReceiver, node: Node): boolean => isExcluded(handler, node) ?? false;
}

/** Whether a node runs only when the caught value is not an error, as in `e instanceof Error ? … : node`. */
export const isOnlyForNonErrors = unreachableFor(realError);

/** Whether a node runs only when the caught value is missing, as in `e ?? node`. */
export const isOnlyForMissingError = unreachableFor(({ node, kind, subject }) => {
  const testsType =
    node.type === "SwitchCase" || (node.type === "BinaryExpression" && !isNullish(node.left) && !isNullish(node.right));
  return kind === "presence" && subject.length === 0 && !testsType ? true : undefined;
});

/** A condition with more tests than this is ignored, which avoids quadratic time. */
const maxTests = 32;

/** Makes a lookup of the tests, of these kinds and on the whole error, one of which must pass for a node to run. */
function passedTests(...kinds: readonly ErrorTest["kind"][]) {
  const isRelevant = ({ kind, subject, narrows }: ErrorTest) =>
    kinds.includes(kind) && subject.length === 0 && !narrows;
  const lookup = fromNearestGuard((handler, guard) => {
    if (!excludes(handler, guard, (test) => (isRelevant(test) ? false : realError(test)))) return undefined;
    const passed = guard.conditions.flatMap((condition) => {
      const tests = testsInCondition(handler, condition).filter(isRelevant);
      // In `e instanceof A && !(e instanceof B)`, passing the second test keeps the error out.
      const letsIn = (test: ErrorTest) =>
        evaluate(handler, condition, (other) => other === test || undefined) !== !guard.outcome;
      return tests.length > maxTests ? [] : tests.filter(letsIn);
    });
    return passed.length > 0 ? passed : undefined;
  });
  return (handler: ErrorReceiver, node: Node): readonly ErrorTest[] => lookup(handler, node) ?? [];
}

/** The `instanceof` tests of which the caught error must have passed one for a node to run. */
export const classTestsPassedAt = passedTests("class");

/** The same, with predicates such as `isHttpError(e)` counted too. */
export const testsPassedAt = passedTests("class", "predicate");
