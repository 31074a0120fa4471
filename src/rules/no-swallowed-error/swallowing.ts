import { effectOf } from "../../analysis/code/effects.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { isResultUnused, statementOf } from "../../analysis/code/promises.js";
import { onlyMarksHandled } from "../../analysis/flow/marked-handled.js";
import { testsErrorKind, unmatchedError } from "../../analysis/handlers/conditions.js";
import type { Handler, PromiseHandler } from "../../analysis/handlers/handlers.js";
import { follow, returnedBy, type Completion } from "../../analysis/handlers/paths.js";
import { hasReason } from "../../analysis/handlers/reasons.js";
import type { Node } from "../../core/ast.js";
import { isUndefined, nextStatement, statementsOf } from "../../core/syntax.js";

/** What a handler does with an error that it does not deal with. */
export type Swallowing = "empty" | "dropsRest" | "onlyLogs";

/** How an error that matches none of the handler's tests ends there, unless it is handled or a comment says why not. */
export function swallowingOf(handler: Handler, loggers: readonly string[]): Swallowing | undefined {
  const paths = follow(handler, unmatchedError);
  if (!paths.completions.every((completion) => saysNothing(handler, completion, loggers))) return undefined;

  let logs = false;
  for (const node of [...paths.steps, ...paths.conditions, ...returnedBy(paths.completions)]) {
    const effect = effectOf(handler.file, node, loggers);
    if (effect === "work") return undefined;
    logs ||= effect === "log";
  }
  if (hasReason(handler, paths) || (handler.kind === "promise" && isNoticedAnyway(handler))) return undefined;
  return logs ? "onlyLogs" : testsErrorKind(handler) ? "dropsRest" : "empty";
}

/** Whether other code still gets the rejection, or the promise is being abandoned for another error. */
function isNoticedAnyway(handler: PromiseHandler): boolean {
  const statement = statementOf(handler.call);
  return (statement && nextStatement(statement)?.type === "ThrowStatement") || onlyMarksHandled(handler);
}

/** Whether the ending is no fallback: the handler runs off its end, or returns a value that means nothing. */
function saysNothing(handler: Handler, { how, node }: Completion, loggers: readonly string[]): boolean {
  if (how === "end") return true;
  if (how !== "return" || handler.kind !== "promise") return false;
  if (isLogCall(handler.file, node.type === "UnaryExpression" ? node.argument : node, loggers)) return true;
  return isConstant(node) && statementsOf(handler.body).length === 1 && isResultUnused(handler.call);
}

function isConstant(node: Node): boolean {
  return (
    node.type === "Literal" || isUndefined(node) || (node.type === "ObjectExpression" && node.properties.length === 0)
  );
}
