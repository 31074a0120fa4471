import { isLogCall } from "../../analysis/code/logs.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { isTested } from "../../analysis/code/value-uses.js";
import { outermostValue } from "../../analysis/code/values.js";
import { caughtExpressions, mentionsCaughtError, usesProperty } from "../../analysis/handlers/caught-error.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, identifierName, stringValue } from "../../core/names.js";
import { nodesIn, withWrappers } from "../../core/syntax.js";

/** Whether `node` logs at the level of a warning or above. */
export function isErrorLog(file: File, node: Node): node is Ast.CallExpression {
  return node.type === "CallExpression" && isNameOf("errorLevel", calleeName(node)) && isLogCall(file, node);
}

/** `await load()` or `require(name)` can fail in many ways, so a fixed log message cannot say which one happened. */
export function hasManyCauses(handler: Handler): boolean {
  const isOpenEnded = (node: Node) =>
    node.type === "AwaitExpression" ||
    (node.type === "ForOfStatement" && node.await) ||
    (node.type === "CallExpression" &&
      identifierName(node.callee) === "require" &&
      stringValue(node.arguments[0]) === undefined);
  return handler.kind === "promise" || nodesIn(handler.file.sourceCode, handler.guarded).some(isOpenEnded);
}

/** `console.error(e.message)`: finds such a log, unless the handler also uses the whole error or its stack. */
export function logOfMessageAlone(
  handler: Handler,
  logs: readonly Ast.CallExpression[],
): Ast.CallExpression | undefined {
  if (usesProperty(handler, "stack")) return undefined;
  const isPassedWhole = [...caughtExpressions(handler)].some(([node, path]) => path.length === 0 && isGivenWhole(node));
  return isPassedWhole ? undefined : logs.find((log) => mentionsCaughtError(handler, log));
}

/** Whether this use passes on the error object itself. `String(e)`, `e.message` and `if (e)` do not. */
function isGivenWhole(error: Node): boolean {
  const value = outermostValue(error);
  const { parent } = value;
  if (parent?.type === "CallExpression") return calleeName(parent) !== "String";
  if (parent?.type === "VariableDeclarator")
    return parent.id.type === "Identifier" && parent.init !== withWrappers(error);
  return !isTested(value) && !/^(?:MemberExpression|TemplateLiteral|BinaryExpression)$/.test(parent?.type ?? "");
}
