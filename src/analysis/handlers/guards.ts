import type { Ast, Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import { firstIndexFrom, isNullish, previousStatement } from "../../core/syntax.js";
import { alwaysLeaves } from "../code/control-flow.js";
import { evaluate, testsInCondition, type Assumption } from "./conditions.js";
import type { ErrorTest } from "./error-tests.js";
import type { ErrorReceiver } from "./handlers.js";

/** What must be so for a place in a handler to be reached: one of `conditions` came out as `outcome`. */
interface Guard {
  readonly conditions: readonly Node[];
  readonly outcome: boolean;
}

/** Makes a lookup of what the nearest guard of a place tells `read`. Lookups share their work, so many stay linear. */
function fromNearestGuard<Answer>(read: (handler: ErrorReceiver, guard: Guard) => Answer | undefined) {
  const askIn = cached((handler: ErrorReceiver) =>
    inherited<Node, Answer | undefined>(
      (node) => (node === handler.body ? undefined : (previousStatement(node) ?? node.parent)),
      (node, outer) => {
        const guards = node === handler.body ? [] : guardsOf(node);
        return guards.reduce((answer, guard) => read(handler, guard) ?? answer, outer);
      },
    ),
  );
  return (handler: ErrorReceiver, node: Node) => askIn(handler)(node);
}

/** The guards that `node` has and the statement before it, or else its parent, has not. */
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

/** What is known once `statement` has run without leaving. */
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

function guardsOfCase(clause: Ast.SwitchCase): Guard[] {
  const { cases } = clause.parent;
  const end = firstIndexFrom(cases, clause.range[1]);
  let start = end - 1;
  while (cases[start - 1]?.consequent.length === 0) start--;
  if (cases[start - 1]?.consequent.some(alwaysLeaves) === false) return [];
  const entries = new Set(cases.slice(start, end));
  if ([...entries].every(({ test }) => test)) return [{ conditions: [...entries], outcome: true }];
  return cases.filter((other) => !entries.has(other)).map((other) => ({ conditions: [other], outcome: false }));
}

function keepsOut(handler: ErrorReceiver, { conditions, outcome }: Guard, assume: Assumption): boolean {
  return conditions.every((condition) => evaluate(handler, condition, assume) === !outcome);
}

/** A real `Error`, of any kind. */
const realError: Assumption = ({ narrows, kind, subject }) =>
  narrows || (kind === "presence" && subject.length === 0) ? narrows : undefined;

/** Whether `node` runs only when what was caught is no error, as in `e instanceof Error ? … : node`. */
export function isOnlyForNonErrors(handler: ErrorReceiver, node: Node): boolean {
  return nonErrorGuard(handler, node) !== undefined;
}

const nonErrorGuard = fromNearestGuard((handler, guard) => (keepsOut(handler, guard, realError) ? guard : undefined));

/** Whether `node` runs only when nothing at all was caught, as in `e ?? node`. */
export function isOnlyForNothing(handler: ErrorReceiver, node: Node): boolean {
  return nothingGuard(handler, node) !== undefined;
}

const somethingCaught: Assumption = ({ node, kind, subject }) => {
  const asksType =
    node.type === "SwitchCase" || (node.type === "BinaryExpression" && !isNullish(node.left) && !isNullish(node.right));
  return kind === "presence" && subject.length === 0 && !asksType ? true : undefined;
};

const nothingGuard = fromNearestGuard((handler, guard) =>
  keepsOut(handler, guard, somethingCaught) ? guard : undefined,
);

/** A condition with more tests than this sorts nothing, which keeps the work on it linear. */
const mostTests = 32;

/** Makes a lookup of the tests of these kinds, made of the whole error, of which it must pass one to reach a place. */
function passedTests(...kinds: readonly ErrorTest["kind"][]) {
  const sorts = ({ kind, subject, narrows }: ErrorTest) => kinds.includes(kind) && subject.length === 0 && !narrows;
  const ask = fromNearestGuard((handler, guard) => {
    if (!keepsOut(handler, guard, (test) => (sorts(test) ? false : realError(test)))) return undefined;
    const passed = guard.conditions.flatMap((condition) => {
      const tests = testsInCondition(handler, condition).filter(sorts);
      // In `e instanceof A && !(e instanceof B)`, passing the second test keeps the error out.
      const letsIn = (test: ErrorTest) =>
        evaluate(handler, condition, (other) => other === test || undefined) !== !guard.outcome;
      return tests.length > mostTests ? [] : tests.filter(letsIn);
    });
    return passed.length > 0 ? passed : undefined;
  });
  return (handler: ErrorReceiver, node: Node): readonly ErrorTest[] => ask(handler, node) ?? [];
}

/** The `instanceof` tests of which the caught error must have passed one for a node to run. */
export const classTestsPassedAt = passedTests("class");

/** The same, with predicates such as `isHttpError(e)` counted too. */
export const testsPassedAt = passedTests("class", "predicate");
