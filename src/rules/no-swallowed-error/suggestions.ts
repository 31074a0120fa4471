import { hasCodeAfter } from "../../analysis/code/control-flow.js";
import type { ErrorCallback } from "../../analysis/handlers/callbacks.js";
import { caughtExpressions } from "../../analysis/handlers/caught-error.js";
import { parameterName, type Handler } from "../../analysis/handlers/handlers.js";
import type { Ast } from "../../core/ast.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { replace, type Edit } from "../../fixes/edits.js";
import { removeHandler } from "../../fixes/handlers.js";
import { appendArguments } from "../../fixes/lists.js";
import { errorLoggerAt, logAtStart } from "../../fixes/logs.js";
import type { Fix } from "../../fixes/policy.js";
import { insertAtStart } from "../../fixes/statements.js";
import type { Consequence } from "./consequences.js";
import { mustNotPropagate } from "./propagation.js";
import { addForUnmatched } from "./rethrow.js";
import type { Swallowing } from "./swallowing.js";
import { failureNotice } from "./waiters.js";
import { isWholeJob } from "./whole-jobs.js";

export type Suggestion = "remove" | "removeCatch" | "rethrow" | "tell" | "log";

/** The mends for a handler that does nothing, drops what matches no test, or only logs. */
export function fixesForSwallowing(
  handler: Handler,
  does: Swallowing,
  consequence: Consequence | undefined,
): Fix<Suggestion>[] {
  const data = { name: parameterName(handler) ?? "error" };
  if (consequence?.kind === "unanswered" || consequence?.kind === "unsettled") {
    const write = failureNotice(handler, consequence);
    const isBare = does === "empty" && handler.body.type !== "BlockStatement";
    if (!write || isBare) return [];
    return [
      { safety: "guess", messageId: "tell", data: { code: write(data.name) }, edits: addForUnmatched(handler, write) },
    ];
  }
  // A log would leave the harm as it is.
  const logs = does === "onlyLogs" || consequence ? [] : [logFix(handler, does)];
  if (mustNotPropagate(handler)) return logs;
  if (does !== "empty") {
    const edits = addForUnmatched(handler, (error) => `throw ${error}`);
    return [{ safety: "unsafe", messageId: "rethrow", data, edits }, ...logs];
  }
  const messageId = handler.kind === "clause" && handler.statement.finalizer ? "removeCatch" : "remove";
  const edits = removeHandler(handler);
  // An empty handler with code after it was most likely written so that this code runs.
  return hasCodeAfter(handler.node)
    ? [...logs, { safety: "guess", messageId, edits }]
    : [{ safety: "unsafe", messageId, edits }, ...logs];
}

function logFix(handler: Handler, does: Swallowing): Fix<"log"> {
  const logger = errorLoggerAt(handler.file, handler.body, handler.guarded, isWholeJob(handler));
  const edits = does === "empty" ? logAtStart(handler, logger) : addForUnmatched(handler, logger.write);
  return { safety: "guess", messageId: "log", data: logger.data, edits };
}

/** Gives the error to the outer callback: in the call that had none, or in a guard at the start if it was never tested. */
export function passErrorOn(callback: ErrorCallback, call: Ast.CallExpression): Edit[] | undefined {
  const { file, body } = callback;
  const caught = nameCaughtError(callback, call);
  if (!caught) return undefined;
  const { name } = caught;
  if (body.type === "BlockStatement" && callback.kind === "callback" && caughtExpressions(callback).size === 0)
    return insertAtStart(file, callback.node, `if (${name}) return ${file.sourceCode.getText(call.callee)}(${name})`);
  const [nothing] = call.arguments;
  return [...caught.edits, ...(nothing ? [replace(nothing, name)] : appendArguments(file, call, [name]))];
}
