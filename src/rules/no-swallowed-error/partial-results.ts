import { statementOf } from "../../analysis/code/promises.js";
import { constantValue, readsOf, variableOf } from "../../analysis/code/variables.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { calleeName, calleeObject, dottedName, keyName } from "../../core/names.js";
import { callOfCallee, contains, enclosingBoundary, nextStatement, unwrap, withWrappers } from "../../core/syntax.js";
import { isPerItem } from "./propagation.js";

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

/** The `items` of `[...items]`, `Array.from(items)`, `items.sort()` or `{ items }`. */
function withoutCopy(node: Node): Node {
  const value = unwrap(node);
  const [property, other] = value.type === "ObjectExpression" ? value.properties : [];
  if (property && !other) return property.type === "Property" ? property.value : property.argument;
  if (value.type === "CallExpression" && /^(?:sort|toSorted)$/.test(calleeName(value) ?? ""))
    return calleeObject(value) ?? value;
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
