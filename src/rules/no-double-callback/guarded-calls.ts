import { callsOfCallback, parameterOwner } from "../../analysis/code/functions.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { destinationOf, thrownAt } from "../../analysis/flow/destinations.js";
import { isErrorValue } from "../../analysis/flow/outer-callbacks.js";
import { caughtExpressions } from "../../analysis/handlers/caught-error.js";
import { enclosingHandler, handlersIn, type ClauseHandler, type Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { entryOf } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { closest, contains, isBoundary, isFunction } from "../../core/syntax.js";
import { callbackAt, isBehindFlag, namedCallbackCallsIn, signalsSuccess } from "./callback-calls.js";
import { isInlineArgument } from "./exemptions.js";

/** `try { cb(null, result); } catch (e) { cb(e); }`: for each such clause, the last call in its `try` block. */
export function guardedCallbackCalls(file: File): { call: Ast.CallExpression; handler: ClauseHandler }[] {
  const clausesByCallback = new Map<Variable, Set<Handler>>();
  const note = (call: Ast.CallExpression, handler: Handler | undefined) => {
    const callback = handler?.kind === "clause" && callbackAt(file, call.callee);
    if (callback && !isBehindFlag(file, call, handler.body))
      entryOf(clausesByCallback, callback, () => new Set()).add(handler);
  };
  for (const handler of handlersIn(file))
    if (handler.kind === "clause") for (const call of callsGivenError(handler)) note(call, handler);
  // `catch { cb(new Error("…")); }`: a clause may also pass an error of its own, or a fallback.
  for (const call of namedCallbackCallsIn(file))
    if (call.arguments.length > 0) note(call, enclosingHandler(file, call));
  return [...clausesByCallback].flatMap(([callback, handlers]) => {
    const lastCalls = new Map<ClauseHandler, Ast.CallExpression>();
    for (const call of callsOfCallback(callback)) {
      if (!signalsSuccess(call) && !call.arguments.slice(0, 1).some(isErrorValue)) continue;
      const destination = destinationOf(thrownAt(file, call));
      const handler = destination.to === "handler" ? destination.handler : undefined;
      if (handler?.kind === "clause" && handlers.has(handler) && !isFrameworkCallback(callback, call))
        lastCalls.set(handler, call);
    }
    return [...lastCalls].map(([handler, call]) => ({ call, handler }));
  });
}

/** The calls in a handler whose first argument is the caught error, or is computed from it. */
function callsGivenError(handler: Handler): Ast.CallExpression[] {
  return [...caughtExpressions(handler).keys()].flatMap((use) => {
    let call = closestCallOrStatement(use);
    // One step further, for `callback(wrap(error))`.
    if (call?.type === "CallExpression" && call.parent.type === "CallExpression") call = call.parent;
    return call?.type === "CallExpression" && call.arguments[0] && contains(call.arguments[0], use) ? call : [];
  });
}

const closestCallOrStatement = closest((node) => /^CallExpression$|Statement$/.test(node.type) || isBoundary(node));

/**
 * `next()` with no result, in middleware or in a function that is an inline argument. A framework's callback only
 * records that a step is over, or catches the errors of the next step itself.
 */
function isFrameworkCallback(callback: Variable, call: Ast.CallExpression): boolean {
  const owner = parameterOwner(callback);
  if (call.arguments.length > 1 || !isFunction(owner)) return false;
  const isRequest = (parameter: Node) => isNameOf("request", lastName(parameter)?.replace(/^_/, ""));
  return isInlineArgument(owner) || owner.params.some(isRequest);
}
