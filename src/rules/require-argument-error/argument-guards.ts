import { firstOfElseIfChain, isBoolean, leavesWhenTaken } from "../../analysis/code/branches.js";
import { parameterOwner } from "../../analysis/code/functions.js";
import { constantAt } from "../../analysis/code/numbers.js";
import { isPromiseExecutor } from "../../analysis/code/promises.js";
import { variableOf, writesTo } from "../../analysis/code/variables.js";
import type { FunctionNode, Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, keyName, lastName, stringValue } from "../../core/names.js";
import {
  closest,
  contains,
  enclosingFunction,
  isInvocation,
  isNullish,
  unwrap,
  withWrappers,
} from "../../core/syntax.js";

/** One test that a guard makes of a parameter. */
export interface Check {
  /**
   * - `type`: `typeof size !== "number"`.
   * - `presence`: `!name` or `name === undefined`, and their negations.
   * - `range`: `size < 0` or `!Number.isInteger(size)`, where the bound is a constant.
   * - `bound`: `size === 0`, `name.length > 64` or `size > limit`.
   * - `typeCase`: `typeof size === "string"`, which may select a case rather than detect a mistake.
   */
  readonly kind: "type" | "presence" | "range" | "bound" | "typeCase";
  readonly parameter: Variable;
}

/** An `if` that tests only the parameters of its function. */
export interface Guard {
  readonly owner: FunctionNode;
  readonly condition: Node;
  /** The branch that is taken for a bad argument. */
  readonly branch: Node;
  readonly checks: readonly Check[];
  /** Whether no other condition has to hold for the guard to be reached, apart from earlier guards having passed. */
  readonly isUnconditional: boolean;
}

const closestControl = closest((node) => !/^(?:(?:Block|Return|Expression)Statement|AwaitExpression)$/.test(node.type));

/** The guard that has `raise` directly in one of its branches. */
export function guardOf(file: File, raise: Node): Guard | undefined {
  const statement = closestControl(raise);
  if (statement?.type !== "IfStatement") return undefined;
  const inner = enclosingFunction(statement);
  const owner = inner && isPromiseExecutor(file, inner) ? enclosingFunction(inner) : inner;
  // `load((rows) => { if (!rows) throw … })`: a callback's argument is a result, not a caller's mistake.
  if (!owner || isInvocation(withWrappers(owner).parent)) return undefined;

  const { test: condition, consequent, alternate, parent } = statement;
  const branch = alternate && contains(alternate, raise) ? alternate : consequent;
  const isInElse = branch === alternate;
  // The final `else` of an `else if` chain depends on all its conditions, not only on this one.
  if (isInElse && firstOfElseIfChain(statement) !== statement) return undefined;
  const checks = checksIn(file, condition, !isInElse, owner);
  const followsGuards = parent.type !== "IfStatement" || leavesWhenTaken(parent);
  const isUnconditional = followsGuards && firstOfElseIfChain(statement).parent === inner?.body;
  return checks && { owner, condition, branch, checks, isUnconditional };
}

function checksIn(file: File, test: Node, outcome: boolean, owner: FunctionNode): Check[] | undefined {
  const parameterAt = (node: Node | undefined) => {
    const variable = node && variableOf(file, node);
    if (!variable || parameterOwner(variable) !== owner) return undefined;
    // Once it is reassigned, it may no longer be what the caller gave.
    const write = writesTo(variable).find(({ init }) => !init);
    return write && write.identifier.range[0] < test.range[0] ? undefined : variable;
  };
  const checks: Check[] = [];
  const pending: [Node, boolean][] = [[test, outcome]];
  for (const [next, holds] of pending) {
    const node = unwrap(next);
    const spelledOut = comparedWithBoolean(node);
    if (spelledOut) pending.push([spelledOut.question, holds === spelledOut.answer]);
    else if (node.type === "LogicalExpression") pending.push([node.left, holds], [node.right, holds]);
    else if (node.type === "UnaryExpression" && node.operator === "!") pending.push([node.argument, !holds]);
    else {
      const [check] = possibleChecks(file, node, holds).flatMap(([kind, subject]) => {
        const parameter = parameterAt(subject);
        return parameter ? { kind, parameter } : [];
      });
      if (!check) return undefined;
      checks.push(check);
    }
  }
  return checks;
}

/** Splits `isValid(x) === false` into the test and the outcome. `flag === false` tests a value, so it is left whole. */
function comparedWithBoolean(node: Node): { question: Node; answer: boolean } | undefined {
  if (node.type !== "BinaryExpression" || !/^[!=]==?$/.test(node.operator)) return undefined;
  const [question, literal] = isBoolean(node.left) ? [node.right, node.left] : [node.left, node.right];
  if (!isBoolean(literal) || unwrap(question).type === "Identifier") return undefined;
  return { question, answer: literal.value === node.operator.startsWith("=") };
}

type PossibleCheck = readonly [Check["kind"], Node | undefined];

/** The kinds of check that `node` may be, each with its subject. `holds` is its value when the guard's branch runs. */
function possibleChecks(file: File, node: Node, holds: boolean): PossibleCheck[] {
  if (node.type === "BinaryExpression") {
    const { operator, left, right } = node;
    if (operator === "instanceof") return [[holds ? "typeCase" : "type", left]];
    return [
      ...checksInComparison(file, operator, left, right, holds),
      ...checksInComparison(file, operator, right, left, holds),
    ];
  }
  if (node.type !== "CallExpression") return [["presence", node]];
  const name = calleeName(node) ?? "";
  const subject = node.arguments.length === 1 ? node.arguments[0] : undefined;
  if (/^is(?:NaN|Finite|(?:Safe)?Integer)$/.test(name)) return holds === (name === "isNaN") ? [["range", subject]] : [];
  const asksType = /^is(?:Array|Buffer|View|String|Number|Boolean|Function|(?:Plain)?Object|Uint8Array)$/.test(name);
  return asksType ? [[holds ? "typeCase" : "type", subject]] : [];
}

function checksInComparison(file: File, operator: string, tested: Node, other: Node, holds: boolean): PossibleCheck[] {
  const value = unwrap(tested);
  if (/^[<>]=?$/.test(operator)) {
    const isLength = value.type === "MemberExpression" && keyName(value) === "length";
    const isConstant = constantAt(file, other) !== undefined || /^[A-Z][A-Z\d_]+$/.test(lastName(other) ?? "");
    if (isLength) return isConstant ? [["bound", value.object]] : [];
    return [[isConstant ? "range" : "bound", value]];
  }
  if (!/^[!=]==?$/.test(operator)) return [];
  const isEqual = operator.startsWith("=") === holds;
  if (value.type === "UnaryExpression" && value.operator === "typeof") {
    return [[stringValue(other) === "undefined" ? "presence" : isEqual ? "typeCase" : "type", value.argument]];
  }
  if (isNullish(other) || stringValue(other) === "") return [["presence", value]];
  return isEqual && constantAt(file, other)?.value === 0 ? [["bound", value]] : [];
}
