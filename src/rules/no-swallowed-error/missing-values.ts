import { statementOf, withFinally } from "../../analysis/code/promises.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { bindingsOf, constantValue, readsOf, variableOf, writesTo } from "../../analysis/code/variables.js";
import { placeOfHandler, type Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { calleeName, dottedName, keyName } from "../../core/names.js";
import {
  callOfCallee,
  contains,
  enclosingBoundary,
  firstIndexFrom,
  isBoundary,
  isNullish,
  nextStatement,
  nodesIn,
  unwrap,
  withWrappers,
} from "../../core/syntax.js";
import { isChecked } from "./fallbacks.js";
import { isPerItem } from "./propagation.js";

/** The first place where a value that a failure leaves unset is used as if it were there. */
export function useOfMissingValue(handler: Handler): Node | undefined {
  const { file } = handler;
  const result = handler.kind === "promise" ? awaitedResult(handler.call) : undefined;
  if (result && needsValue(result)) return result;

  const place = placeOfHandler(handler);
  const targets = assignmentsIn(handler).map(({ left }) => left);
  if (result?.parent?.type === "VariableDeclarator") targets.push(result.parent.id);
  if (result?.parent?.type === "AssignmentExpression") targets.push(result.parent.left);
  const variables = new Set(
    targets
      .flatMap((target) => (target.type === "MemberExpression" ? [] : bindingsOf(file, target)))
      .map(({ variable }) => variable),
  );

  const uses = [...variables].flatMap((variable) => {
    const reads = readsOf(variable);
    const isSetOnlyHere = isUnsetWithout(variable, result?.parent ?? place);
    const start = firstIndexFrom(reads, place.range[1]);
    const read = reads.slice(start, start + mostReads).find((later) => needsValue(later) || isTested(later));
    return read && (isSetOnlyHere || !needsValue(read)) ? read : [];
  });
  // A test of one variable may stand for all that are set with it.
  const [first] = uses.sort((a, b) => a.range[0] - b.range[0]);
  return first && needsValue(first) && enclosingBoundary(first) === enclosingBoundary(place) ? first : undefined;
}

/** Keeps many handlers that set one much-read variable linear. */
const mostReads = 16;

function awaitedResult(promise: Node): Node | undefined {
  const { parent } = withWrappers(withFinally(promise));
  return parent?.type === "AwaitExpression" ? withWrappers(parent) : undefined;
}

function assignmentsIn(handler: Handler): Ast.AssignmentExpression[] {
  const isOpaque = handler.kind === "clause" ? isBoundary : () => false;
  return nodesIn(handler.file.sourceCode, handler.guarded, isOpaque).filter(
    (node) => node.type === "AssignmentExpression",
  );
}

/** Whether `variable` is a local that gets a value in `code` and nowhere else. */
function isUnsetWithout(variable: Variable, code: Node): boolean {
  const declarator = variable.defs[0]?.node;
  if (declarator?.type !== "VariableDeclarator" || enclosingBoundary(declarator) !== enclosingBoundary(code))
    return false;
  return writesTo(variable).every(
    ({ identifier, init, writeExpr }) => contains(code, identifier) || (init && writeExpr && isNullish(writeExpr)),
  );
}

/** Whether the code throws if `node` is undefined: it is dereferenced, called, iterated or destructured. */
function needsValue(node: Node): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  switch (parent?.type) {
    case "MemberExpression":
      return parent.object === value && !parent.optional;
    case "CallExpression":
      return parent.callee === value && !parent.optional;
    case "NewExpression":
      return parent.callee === value;
    case "ForOfStatement":
      return parent.right === value;
    case "SpreadElement":
      return parent.parent.type !== "ObjectExpression";
    case "VariableDeclarator":
      return parent.id.type !== "Identifier";
    case "AssignmentExpression":
      return parent.left.type.endsWith("Pattern");
    default:
      return false;
  }
}

/** Whether `read` is checked, by an operator or by a function such as `Array.isArray` or `assert`. */
function isTested(read: Node): boolean {
  const value = withWrappers(read);
  const { parent } = value;
  if (parent?.type !== "CallExpression")
    return isChecked(value) || (parent?.type === "BinaryExpression" && parent.operator === "instanceof");
  return (
    parent.optional ||
    isChecked(withWrappers(parent)) ||
    isNameOf("checks", calleeName(parent)) ||
    isNameOf("assertsTruth", dottedName(parent.callee))
  );
}

/** The collection that starts empty, is filled by the guarded code, and is returned next however far that got. */
export function partialResult(handler: Handler): Node | undefined {
  const { file, guarded } = handler;
  const statement = handler.kind === "clause" ? handler.statement : statementOf(handler.call);
  const next = statement && nextStatement(statement);
  if (!statement || next?.type !== "ReturnStatement" || !next.argument || isPerItem(statement)) return undefined;
  const returned = withoutCopy(next.argument);
  const variable = variableOf(file, returned);
  const start = variable && constantValue(variable);
  if (!variable || !start || !isEmptyCollection(start) || enclosingBoundary(start) !== enclosingBoundary(next))
    return undefined;
  const fills = readsOf(variable).filter(isFilled);
  return fills.length > 0 && fills.every((fill) => contains(guarded, fill)) ? returned : undefined;
}

/** The `items` of `[...items]` or `Array.from(items)`. */
function withoutCopy(node: Node): Node {
  const value = unwrap(node);
  const [only, ...more] = value.type === "ArrayExpression" ? value.elements : [];
  if (only?.type === "SpreadElement" && more.length === 0) return only.argument;
  return (value.type === "CallExpression" && dottedName(value.callee) === "Array.from" && value.arguments[0]) || value;
}

function isEmptyCollection(node: Node): boolean {
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  if (node.type === "ObjectExpression") return node.properties.length === 0;
  return (
    node.type === "NewExpression" && /^(?:Set|Map|Array)$/.test(calleeName(node) ?? "") && node.arguments.length === 0
  );
}

function isFilled(collection: Node): boolean {
  const { parent: member } = withWrappers(collection);
  if (member?.type !== "MemberExpression" || unwrap(member.object) !== collection) return false;
  if (member.parent.type === "AssignmentExpression") return member.computed && member.parent.left === member;
  return callOfCallee(member) !== undefined && /^(?:push|unshift|add|set)$/.test(keyName(member) ?? "");
}
