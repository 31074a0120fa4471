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
export function isAlarm(file: File, node: Node): node is Ast.CallExpression {
  return node.type === "CallExpression" && isNameOf("alarmLevel", calleeName(node)) && isLogCall(file, node);
}

/** Whether the guarded code waits for work or loads a module, which can fail in more ways than a fixed text can say. */
export function hasManyCauses(handler: Handler): boolean {
  const isOpenEnded = (node: Node) =>
    node.type === "AwaitExpression" ||
    (node.type === "ForOfStatement" && node.await) ||
    (node.type === "CallExpression" &&
      identifierName(node.callee) === "require" &&
      stringValue(node.arguments[0]) === undefined);
  return handler.kind === "promise" || nodesIn(handler.file.sourceCode, handler.guarded).some(isOpenEnded);
}

/** The log that has the error as text, where nothing in the handler has the whole error or its stack. */
export function logOfMessageAlone(
  handler: Handler,
  alarms: readonly Ast.CallExpression[],
): Ast.CallExpression | undefined {
  if (usesProperty(handler, "stack")) return undefined;
  const isKeptWhole = [...caughtExpressions(handler)].some(([node, path]) => path.length === 0 && isGivenWhole(node));
  return isKeptWhole ? undefined : alarms.find((alarm) => mentionsCaughtError(handler, alarm));
}

function isGivenWhole(error: Node): boolean {
  const { parent } = outermostValue(error);
  if (parent?.type === "CallExpression") return calleeName(parent) !== "String";
  if (parent?.type === "VariableDeclarator")
    return parent.id.type === "Identifier" && parent.init !== withWrappers(error);
  return (
    !isTested(outermostValue(error)) &&
    !/^(?:MemberExpression|TemplateLiteral|BinaryExpression)$/.test(parent?.type ?? "")
  );
}
