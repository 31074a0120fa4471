import type { Node } from "../../core/ast.js";
import { calleeName } from "../../core/names.js";
import { isCall, nodesIn, unwrap } from "../../core/syntax.js";
import { globalName } from "../code/imports.js";
import { isText } from "../code/text.js";
import { originsOf } from "../code/values.js";
import { carriesCaughtError, isCaughtMessage, pathOf } from "./caught-error.js";
import type { ErrorReceiver } from "./handlers.js";

/** The values of `node` that are made from the caught error but have no stack: its text, or a plain copy. */
export function stacklessCopiesIn(handler: ErrorReceiver, node: Node): Node[] {
  if (pathOf(handler, node)) return isCaughtMessage(handler, node) ? [unwrap(node)] : [];
  return originsOf(handler.file, node).values.filter((value) => isStacklessCopy(handler, value));
}

function isStacklessCopy(handler: ErrorReceiver, value: Node): boolean {
  if (isCaughtMessage(handler, value)) return true;
  if (!isTextOrJson(handler, value) && !isPlainCopy(handler, value)) return false;
  const { file } = handler;
  const parts = nodesIn(file.sourceCode, value, (part) => pathOf(handler, part) !== undefined);
  const sources = parts.flatMap((part) =>
    part.type === "Identifier" ? [part, ...originsOf(file, part).values] : part,
  );
  const used = sources.map((part) => pathOf(handler, part)?.join());
  return !used.includes("stack") && ["", "message", "toString"].some((path) => used.includes(path));
}

/** Text, or `JSON.stringify(error)`. A call with a replacer does not count, since it may well include the stack. */
function isTextOrJson({ file }: ErrorReceiver, value: Node): boolean {
  if (!isCall(value) || globalName(file, value.callee) !== "JSON.stringify") return isText(file, value);
  return !value.arguments[1] || value.arguments[1].type === "Literal";
}

/** `{ ...error }`, `Object.assign({}, error)` or `JSON.parse(JSON.stringify(error))`: none of them copies the stack. */
function isPlainCopy(handler: ErrorReceiver, value: Node): boolean {
  if (value.type === "ObjectExpression") {
    return value.properties.every(
      (property) => property.type !== "Property" || !carriesCaughtError(handler, property.value),
    );
  }
  if (value.type !== "CallExpression" || !value.arguments[0]) return false;
  const first = unwrap(value.arguments[0]);
  const name = globalName(handler.file, value.callee);
  if (name === "JSON.parse")
    return first.type === "CallExpression" && calleeName(first) === "stringify" && isTextOrJson(handler, first);
  return name === "Object.assign" && first.type === "ObjectExpression" && isPlainCopy(handler, first);
}
