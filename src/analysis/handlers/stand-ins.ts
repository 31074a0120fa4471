import type { Node } from "../../core/ast.js";
import { calleeName, receiverOf } from "../../core/names.js";
import { nodesIn, unwrap } from "../../core/syntax.js";
import { globalName } from "../code/imports.js";
import { originsOf } from "../code/values.js";
import { carriesCaughtError, isCaughtMessage, pathOf } from "./caught-error.js";
import type { Arrival } from "./handlers.js";

/** The values of `node` that are made from the caught error but have no stack: its text, or a plain copy. */
export function standInsFor(handler: Arrival, node: Node): Node[] {
  if (!handler.parameter) return [];
  if (pathOf(handler, node)) return isCaughtMessage(handler, node) ? [unwrap(node)] : [];
  return originsOf(handler.file, node).values.filter((value) => isStandIn(handler, value));
}

function isStandIn(handler: Arrival, value: Node): boolean {
  if (isCaughtMessage(handler, value)) return true;
  if (!isText(handler, value) && !isPlainCopy(handler, value)) return false;
  const { file } = handler;
  const parts = nodesIn(file.sourceCode, value, (part) => pathOf(handler, part) !== undefined);
  const sources = parts.flatMap((part) =>
    part.type === "Identifier" ? [part, ...originsOf(file, part).values] : part,
  );
  const used = sources.map((part) => pathOf(handler, part)?.join());
  return !used.includes("stack") && ["", "message", "toString"].some((path) => used.includes(path));
}

function isText({ file }: Arrival, value: Node): boolean {
  if (value.type === "TemplateLiteral") return true;
  if (value.type === "BinaryExpression") return value.operator === "+";
  if (value.type !== "CallExpression") return false;
  const name = globalName(file, value.callee);
  // With a replacer, the text may well hold the stack.
  if (name === "JSON.stringify") return !value.arguments[1] || value.arguments[1].type === "Literal";
  return name === "String" || (calleeName(value) === "toString" && receiverOf(value) !== undefined);
}

function isPlainCopy(handler: Arrival, value: Node): boolean {
  if (value.type === "ObjectExpression") {
    return value.properties.every(
      (property) => property.type !== "Property" || !carriesCaughtError(handler, property.value),
    );
  }
  if (value.type !== "CallExpression" || !value.arguments[0]) return false;
  const first = unwrap(value.arguments[0]);
  const name = globalName(handler.file, value.callee);
  if (name === "JSON.parse")
    return first.type === "CallExpression" && calleeName(first) === "stringify" && isText(handler, first);
  return name === "Object.assign" && first.type === "ObjectExpression" && isPlainCopy(handler, first);
}
