import { callsOfCallback, parameterOwner } from "../../analysis/code/functions.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { destinationOf, thrownAt } from "../../analysis/flow/destinations.js";
import { isErrorValue } from "../../analysis/flow/outer-callbacks.js";
import { caughtExpressions } from "../../analysis/handlers/caught-error.js";
import { enclosingHandler, handlersIn, type ClauseHandler, type Handler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { closest, contains, isBoundary, isFunction } from "../../core/syntax.js";
import { callbackAt, isBehindFlag, tellsOfSuccess } from "./callback-calls.js";
import { isWrittenInCall } from "./doubts.js";
import { namedCallbackCallsIn } from "./running-on.js";

interface GuardedCall {
  readonly call: Ast.CallExpression;
  readonly handler: ClauseHandler;
}

/** The calls of a callback from which a throw reaches a `catch` clause that calls it again: the last for each clause. */
export function guardedCallbackCalls(file: File): GuardedCall[] {
  const passers = new Map<Variable, Set<Handler>>();
  const note = (call: Ast.CallExpression, handler: Handler | undefined) => {
    const callback = handler?.kind === "clause" && callbackAt(file, call.callee);
    if (callback && !isBehindFlag(file, call, handler.body))
      passers.set(callback, (passers.get(callback) ?? new Set<Handler>()).add(handler));
  };
  for (const handler of handlersIn(file))
    if (handler.kind === "clause") for (const call of callsGivenError(handler)) note(call, handler);
  // A clause may also call back with an error of its own, or with a fallback.
  if (file.catchClauses.length > 0)
    for (const call of namedCallbackCallsIn(file))
      if (call.arguments.length > 0) note(call, enclosingHandler(file, call));
  return [...passers].flatMap(([callback, handlers]) => {
    const found = new Map<Handler, GuardedCall>();
    for (const call of callsOfCallback(callback)) {
      if (!tellsOfSuccess(call) && !call.arguments.slice(0, 1).some(isErrorValue)) continue;
      const destination = destinationOf(thrownAt(file, call));
      const handler = destination.to === "handler" ? destination.handler : undefined;
      if (handler?.kind === "clause" && handlers.has(handler) && !onlyTellsFramework(callback, call))
        found.set(handler, { call, handler });
    }
    return [...found.values()];
  });
}

/** The calls in a handler whose first argument is the caught error, or is made from it. */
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
 * Whether the call gives no result, and the callback is a framework's: that of middleware, or of a function that is
 * written in a call. Such a callback only notes that a step is over, or guards the next step itself.
 */
function onlyTellsFramework(callback: Variable, call: Ast.CallExpression): boolean {
  const owner = parameterOwner(callback);
  if (call.arguments.length > 1 || !isFunction(owner)) return false;
  const isRequest = (parameter: Node) => isNameOf("request", lastName(parameter)?.replace(/^_/, ""));
  return isWrittenInCall(owner) || owner.params.some(isRequest);
}
