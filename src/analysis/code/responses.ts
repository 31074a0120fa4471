import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { calleeName, identifierName, keyName, lastName } from "../../core/names.js";
import { callbackName } from "../../known/conventions.js";
import { isNameOf } from "./roles.js";

/** The response that a route or middleware takes after its request, and the `next` after that. None for other functions. */
export function responseParameters({ params }: FunctionNode): readonly Node[] {
  const names = params.map(identifierName);
  const index = names.findIndex((name, at) => isNameOf("response", name) && isNameOf("request", names[at - 1]));
  return index < 0 ? [] : params.slice(index, callbackName.test(names[index + 1] ?? "") ? index + 2 : index + 1);
}

/** Whether `node` is a 5xx number that is made the status of a response. */
export function isServerErrorStatus(node: Node): node is Ast.NumberLiteral {
  return (
    node.type === "Literal" &&
    typeof node.value === "number" &&
    node.value >= 500 &&
    node.value < 600 &&
    isMadeStatus(node)
  );
}

/** Whether `node` makes 500 the status of a response, as a number or by its name. */
export function isStatus500(node: Node): boolean {
  if (isServerErrorStatus(node)) return node.value === 500;
  return node.type === "MemberExpression" && isNameOf("status500", keyName(node)) && isMadeStatus(node);
}

function isMadeStatus({ parent }: Ast.Literal | Ast.MemberExpression): boolean {
  const name =
    parent.type === "CallExpression"
      ? calleeName(parent)
      : parent.type === "AssignmentExpression"
        ? lastName(parent.left)
        : keyName(parent);
  return isNameOf("status", name);
}
