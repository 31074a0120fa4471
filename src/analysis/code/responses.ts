import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { calleeName, identifierName, keyName, lastName } from "../../core/names.js";
import { isCall } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";
import { isNameOf } from "./roles.js";

/** The `res` and any `next` of `(req, res, next) => …`. Empty for a function that is not a route or middleware. */
export function responseParameters({ params }: FunctionNode): readonly Node[] {
  const names = params.map(identifierName);
  const index = names.findIndex((name, at) => isNameOf("response", name) && isNameOf("request", names[at - 1]));
  return index < 0 ? [] : params.slice(index, callbackName.test(names[index + 1] ?? "") ? index + 2 : index + 1);
}

/** Whether `node` is a 5xx number that is used as the status of a response. */
export function isServerErrorStatus(node: Node): node is Ast.NumberLiteral {
  if (node.type !== "Literal" || typeof node.value !== "number") return false;
  return node.value >= 500 && node.value < 600 && isUsedAsStatus(node);
}

/** Whether `node` makes 500 the status of a response, as a number or by its name. */
export function isStatus500(node: Node): boolean {
  if (isServerErrorStatus(node)) return node.value === 500;
  return node.type === "MemberExpression" && isNameOf("status500", keyName(node)) && isUsedAsStatus(node);
}

/** `res.status(500)`, `res.statusCode = 500` or `{ status: 500 }`. */
function isUsedAsStatus({ parent }: Ast.Literal | Ast.MemberExpression): boolean {
  if (isCall(parent)) return isNameOf("status", calleeName(parent));
  return isNameOf("status", parent.type === "AssignmentExpression" ? lastName(parent.left) : keyName(parent));
}
