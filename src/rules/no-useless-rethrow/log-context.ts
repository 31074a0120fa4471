import { isLogCall } from "../../analysis/code/logs.js";
import { resolve } from "../../analysis/code/variables.js";
import { mentionsCaughtError, pathOf } from "../../analysis/handlers/caught-error.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { stringValue } from "../../core/names.js";
import { nodesIn } from "../../core/syntax.js";

/** Whether the handler logs something that the error does not hold, and that is lost if the log goes. */
export function logsContext(handler: Handler): boolean {
  const { file } = handler;
  const logs = nodesIn(file.sourceCode, handler.body).filter((node) => isLogCall(file, node));
  const parts = new Set(logs.flatMap((log) => piecesOf(log) ?? []));
  for (const part of parts) {
    const value = pathOf(handler, part) ? part : resolve(file, part);
    const pieces = piecesOf(value);
    if (pieces) for (const piece of pieces) parts.add(piece);
    else if (isContext(handler, value)) return true;
  }
  return false;
}

function piecesOf(node: Node): readonly Node[] | undefined {
  switch (node.type) {
    case "TemplateLiteral":
      return [...node.quasis, ...node.expressions];
    case "BinaryExpression":
      return [node.left, node.right];
    case "ObjectExpression":
      return node.properties;
    case "Property":
      return [node.value];
    case "CallExpression":
      return node.arguments.length > 0 ? node.arguments : undefined;
    default:
      return undefined;
  }
}

/** One word, such as "Failed:", only labels the error. */
const phrase = /\p{L}\P{L}+\p{L}/u;

function isContext(handler: Handler, node: Node): boolean {
  if (node.type === "TemplateElement") return phrase.test(node.value.cooked ?? "");
  if (node.type === "Literal") return phrase.test(stringValue(node) ?? "");
  return !mentionsCaughtError(handler, node);
}
