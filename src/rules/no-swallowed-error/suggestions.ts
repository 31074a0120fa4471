import { hasCodeAfter, isInFinally } from "../../analysis/code/control-flow.js";
import { parameterOwner } from "../../analysis/code/functions.js";
import { nextChainCall } from "../../analysis/code/promises.js";
import { responseParameters } from "../../analysis/code/responses.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { isDiscarded, isReturned } from "../../analysis/code/values.js";
import { variableOf } from "../../analysis/code/variables.js";
import { hasNoCaller } from "../../analysis/flow/destinations.js";
import { runsInLateCallback } from "../../analysis/flow/outer-callbacks.js";
import type { ErrorCallback } from "../../analysis/handlers/callbacks.js";
import { caughtExpressions } from "../../analysis/handlers/caught-error.js";
import { testsErrorKind } from "../../analysis/handlers/conditions.js";
import {
  enclosingHandler,
  parameterName,
  raisesOf,
  tryOrChainCallOf,
  type Handler,
} from "../../analysis/handlers/handlers.js";
import { effectBesidesRethrow, logsContext } from "../../analysis/handlers/rethrows.js";
import { guardsWholeFunction, hasFallbackAfter, isPerItem } from "../../analysis/swallowing/exemptions.js";
import type { Swallowing } from "../../analysis/swallowing/swallowing.js";
import type { Ast, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, memberChain } from "../../core/names.js";
import { enclosingBoundary, enclosingFunction, nodesIn, statementsOf } from "../../core/syntax.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { replace, type Edit } from "../../fixes/edits.js";
import { removeHandler } from "../../fixes/handlers.js";
import { appendArguments } from "../../fixes/lists.js";
import { errorLoggerAt, logAtStart } from "../../fixes/logs.js";
import type { Fix } from "../../fixes/policy.js";
import { insertAtStart } from "../../fixes/statements.js";
import { callbackName } from "../../known/conventions.js";
import type { Consequence } from "./consequences.js";
import { addForUnmatched } from "./rethrow.js";
import { failureStatementFor } from "./waiters.js";

type Suggestion = "remove" | "removeCatch" | "removeWithLog" | "rethrow" | "tell" | "log";

/** The fixes for a swallowing handler, the likeliest first. */
export function fixesForSwallowing(
  handler: Handler,
  swallowing: Swallowing,
  consequence: Consequence | undefined,
): Fix<Suggestion>[] {
  const data = { name: parameterName(handler) ?? "error" };
  if (consequence?.kind === "unanswered" || consequence?.kind === "unsettled") {
    const write = failureStatementFor(handler, consequence);
    const isEmptyArrow = swallowing === "empty" && handler.body.type !== "BlockStatement";
    if (!write || isEmptyArrow) return [];
    return [
      { safety: "guess", messageId: "tell", data: { code: write(data.name) }, edits: addForUnmatched(handler, write) },
    ];
  }
  // A log would not prevent the consequence, so none is offered where there is one.
  const logs = swallowing === "onlyLogs" || consequence ? [] : [logFix(handler, swallowing)];
  if (mustNotPropagate(handler)) return logs;
  // `catch (e) { console.error(e); throw e; }` would only log the failure once more than its callers do.
  if (swallowing === "onlyLogs" && !testsErrorKind(handler) && !logsContext(handler)) {
    return [{ safety: "unsafe", messageId: "removeWithLog", edits: removeHandler(handler), removesLog: true }];
  }
  if (swallowing !== "empty") {
    // After `if (e instanceof SyntaxError) throw e;`, a second `throw` would make the whole handler useless.
    if (raisesOf(handler).length > 0 && effectBesidesRethrow(handler, (node) => node === handler.body) === "none")
      return logs;
    const edits = addForUnmatched(handler, (error) => `throw ${error}`);
    return [{ safety: "unsafe", messageId: "rethrow", data, edits }, ...logs];
  }
  const messageId = handler.kind === "clause" && handler.statement.finalizer ? "removeCatch" : "remove";
  const edits = removeHandler(handler);
  // The caller plainly wants the failure only if it goes on to do harm, or if the function does nothing else.
  if (consequence) return [{ safety: "guess", messageId, edits }];
  // In `try { return parse(text); } catch {}`, the `undefined` may well be how the caller is told.
  const returnsValue = statementsOf(handler.guarded).some((step) => step.type === "ReturnStatement" && step.argument);
  return guardsWholeFunction(handler) && !returnsValue ? [{ safety: "unsafe", messageId, edits }, ...logs] : logs;
}

function logFix(handler: Handler, swallowing: Swallowing): Fix<"log"> {
  const logger = errorLoggerAt(handler.file, handler.body, handler.guarded, guardsWholeFunction(handler));
  const edits =
    swallowing === "empty" ? logAtStart(handler, logger) : logger.write && addForUnmatched(handler, logger.write);
  return { safety: "guess", messageId: "log", data: logger.data, edits };
}

/** Turns `done(null)` into `done(error)`, or adds `if (error) return done(error)` where the error is never read. */
export function passErrorOn(callback: ErrorCallback, call: Ast.CallExpression): Edit[] | undefined {
  const { file, body } = callback;
  const caught = nameCaughtError(callback, call);
  if (!caught) return undefined;
  const { name } = caught;
  if (body.type === "BlockStatement" && callback.kind === "callback" && caughtExpressions(callback).size === 0)
    return insertAtStart(file, callback.node, `if (${name}) return ${file.sourceCode.getText(call.callee)}(${name})`);
  const [placeholder] = call.arguments;
  return [...caught.edits, ...(placeholder ? [replace(placeholder, name)] : appendArguments(file, call, [name]))];
}

/** Whether an error that left this handler would skip code that must run, or would end the process. */
function mustNotPropagate(handler: Handler): boolean {
  const { file } = handler;
  const place = tryOrChainCallOf(handler);
  // It would skip the remaining items, hide an earlier error, or skip the fallback.
  if (isPerItem(place) || isInFinally(place) || hasFallbackAfter(handler)) return true;
  // `async (req, res) => { … }`: Express 4 and Node's own server ignore the promise that a route returns.
  const owner = enclosingFunction(place);
  const isRejecting = owner !== undefined && (owner.async || handler.kind === "promise");
  if ((isRejecting && responseParameters(owner).length > 0) || runsInLateCallback(file, place)) return true;
  // `catch (e) { try { … } catch {} throw e; }`: it would skip the rest of the outer handler.
  if (enclosingHandler(file, place) && hasCodeAfter(place)) return true;
  if ((handler.kind === "promise" || enclosingBoundary(place)) && hasNoCaller(handler)) return true;
  // `.catch(() => {}).then(next)`: `next` is meant to run either way.
  const next = nextChainCall(place);
  if (next && calleeName(next) === "then") return true;
  return (
    lastRequiredCallIn(file, enclosingBoundary(place) ?? file.sourceCode.ast) >= place.range[1] && hasCodeAfter(place)
  );
}

/** The offset of the last call that must not be skipped, such as `done()`, `res.end()` or `file.close()`. */
const lastRequiredCallIn = cachedInFile((file: File, owner: Node): number => {
  const isRequiredCall = (node: Node) => {
    if (node.type !== "CallExpression") return false;
    const { root, keys } = memberChain(node.callee);
    if (isNameOf("mustRun", calleeName(node))) return true;
    if (node.arguments.some((given) => given.type === "Identifier" && callbackName.test(given.name))) return true;
    if (keys.length > 0) return root.type === "Identifier" && isNameOf("response", root.name);
    return parameterOwner(variableOf(file, root)) !== undefined && (isDiscarded(node) || isReturned(node));
  };
  return nodesIn(file.sourceCode, owner).findLast(isRequiredCall)?.range[0] ?? -1;
});
