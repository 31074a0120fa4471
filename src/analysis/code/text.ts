import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject } from "../../core/names.js";
import { isCall, unwrap } from "../../core/syntax.js";
import { globalName } from "./imports.js";
import { resolve } from "./variables.js";

/**
 * The parts of a string, in order: its literal text, and the expressions that are interpolated.
 * `"No user " + String(id)` gives `"No user "` and the node `id`. Constants are followed.
 */
export function textPartsOf(file: File, node: Node): (string | Node)[] {
  const parts: (string | Node)[] = [];
  const seen = new Set<Node>();
  const pending: (string | Node)[] = [node];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const value = typeof next === "string" ? next : resolve(file, next);
    const inner = typeof value === "string" || seen.has(value) ? undefined : innerParts(file, value);
    if (inner && typeof value !== "string") seen.add(value);
    if (inner) pending.push(...inner.reverse());
    else if (value !== "") parts.push(value);
  }
  return parts;
}

function innerParts(file: File, node: Node): (string | Node)[] | undefined {
  if (node.type === "Literal") return typeof node.value === "string" ? [node.value] : undefined;
  if (node.type === "BinaryExpression") return node.operator === "+" ? [node.left, node.right] : undefined;
  if (node.type === "TemplateLiteral")
    return node.quasis.flatMap(({ value }, index) => [value.cooked ?? value.raw, node.expressions[index] ?? ""]);
  const source = convertedToText(file, node);
  return source && [source];
}

/** The `value` of `String(value)` or `value.toString()`. */
export function convertedToText(file: File, node: Node): Node | undefined {
  if (!isCall(node)) return undefined;
  if (calleeName(node) === "toString") return calleeObject(node);
  return calleeName(node) === "String" && globalName(file, node.callee) ? node.arguments[0] : undefined;
}

/** The literal text of a string, with a space for each interpolated value. */
export function wordsOf(file: File, node: Node): string {
  return textPartsOf(file, node)
    .map((part) => (typeof part === "string" ? part : " "))
    .join("");
}

/** The literal text that a string starts with: `"/users/"` for `"/users/" + id`. */
export function startOf(file: File, node: Node): string {
  const parts = textPartsOf(file, node);
  const end = parts.findIndex((part) => typeof part !== "string");
  return (parts.slice(0, end < 0 ? undefined : end) as string[]).join("");
}

/** Whether `node` builds a string: a string literal, a template, `a + b`, `String(a)` or `a.toString()`. */
export function isText(file: File, node: Node): boolean {
  return innerParts(file, unwrap(node)) !== undefined;
}

/** Like `textPartsOf`, for what is given to a log: `{ err: error, id }` is made of its values. */
export function loggedPartsOf(file: File, nodes: readonly Node[]): (string | Node)[] {
  const parts = new Set(nodes.flatMap((node) => textPartsOf(file, node)));
  for (const part of parts) {
    if (typeof part === "string" || part.type !== "ObjectExpression") continue;
    const values = part.properties.map((property) => (property.type === "Property" ? property.value : property));
    for (const inner of values.flatMap((value) => textPartsOf(file, value))) parts.add(inner);
  }
  return [...parts].filter((part) => typeof part === "string" || part.type !== "ObjectExpression");
}
