import type { Ast, Node } from "../../core/ast.js";
import { isLoop, nodesIn } from "../../core/syntax.js";
import { isWork } from "../code/effects.js";
import { isLogCall } from "../code/logs.js";
import { carriesCaughtError } from "./caught-error.js";
import type { Arrival } from "./handlers.js";

/** Whether a step or returned value gives the whole caught error to other code, or stores it. Logging is not that. */
export function handsOn(handler: Arrival, node: Node, loggers: readonly string[] = []): boolean {
  const isLog = (inner: Node) => isLogCall(handler.file, inner, loggers);
  if (isLog(node) || isLoop(node)) return false;
  if (carriesCaughtError(handler, node)) return true;
  return nodesIn(handler.file.sourceCode, node, isLog).some((part) => {
    if (part.type === "AssignmentExpression") return carriesCaughtError(handler, part.right);
    if (part.type === "YieldExpression") return part.argument != null && carriesCaughtError(handler, part.argument);
    return part.type === "CallExpression" && !isLog(part) && isWork(part) && takesCaughtError(handler, part);
  });
}

function takesCaughtError(handler: Arrival, call: Ast.CallExpression): boolean {
  return call.arguments.some((argument) => carriesCaughtError(handler, argument));
}
