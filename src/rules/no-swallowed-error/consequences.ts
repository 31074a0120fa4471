import { statementOf } from "../../analysis/code/promises.js";
import { constantValue, readsOf, variableOf } from "../../analysis/code/variables.js";
import type { HandlerSite } from "../../analysis/handlers/handlers.js";
import { isPerItem } from "../../analysis/swallowing/exemptions.js";
import type { Node } from "../../core/ast.js";
import { calleeName, calleeObject, dottedName, keyName, lastName } from "../../core/names.js";
import { callOfCallee, contains, enclosingBoundary, nextStatement, unwrap, withWrappers } from "../../core/syntax.js";
import { useOfMissingValue } from "./missing-values.js";
import { abandonedWaiter, type Waiter } from "./waiters.js";

/** What goes wrong later because the handler carries on after a failure. `kind` is the messageId. */
export type Consequence =
  { readonly kind: "missingValue" | "partialResult"; readonly name: string; readonly line: number } | Waiter;

export function consequenceOf(handler: HandlerSite): Consequence | undefined {
  const at = (kind: "missingValue" | "partialResult", node: Node | undefined) =>
    node && { kind, name: lastName(node) ?? "await …", line: node.loc.start.line };
  return (
    abandonedWaiter(handler) ??
    at("missingValue", useOfMissingValue(handler)) ??
    at("partialResult", partialResult(handler))
  );
}

/** `const all = []; try { for (…) all.push(…); } catch {} return all;`: the caller cannot tell it is incomplete. */
function partialResult(handler: HandlerSite): Node | undefined {
  const { file, guarded } = handler;
  const statement = handler.kind === "clause" ? handler.statement : statementOf(handler.call);
  const next = statement && nextStatement(statement);
  if (!statement || next?.type !== "ReturnStatement" || !next.argument || isPerItem(statement)) return undefined;
  const returned = withoutCopy(next.argument);
  const variable = variableOf(file, returned);
  const initial = variable && constantValue(variable);
  if (!variable || !initial || !isEmptyCollection(initial) || enclosingBoundary(initial) !== enclosingBoundary(next))
    return undefined;
  const fills = readsOf(variable).filter(addsItem);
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

/** Whether this read adds to the collection: `items.push(…)`, `items.set(…)` or `items[key] = …`. */
function addsItem(collection: Node): boolean {
  const { parent: member } = withWrappers(collection);
  if (member?.type !== "MemberExpression" || unwrap(member.object) !== collection) return false;
  if (member.parent.type === "AssignmentExpression") return member.computed && member.parent.left === member;
  return callOfCallee(member) !== undefined && /^(?:push|unshift|add|set)$/.test(keyName(member) ?? "");
}
