import type { Ast, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { enclosingFunction, isNullish, unwrap, withWrappers } from "../../core/syntax.js";
import { callbackName, errorValueName } from "../../known/conventions.js";
import { callsOfCallback, isItemCallback } from "../code/functions.js";
import { isPromiseExecutor } from "../code/promises.js";
import { isDiscarded, isReturned } from "../code/values.js";
import { findVariable, variableOf } from "../code/variables.js";
import { isEventCallback } from "./event-callbacks.js";

/** `error`, `new TypeError()` or `createError()`: a value, or the result of a call, that is named like an error. */
export function isErrorValue(node: Node): boolean {
  const value = unwrap(node);
  return errorValueName.test(lastName("callee" in value ? value.callee : value) ?? "");
}

/** The name of the nearest function that passes a failure on from `place`: a promise's `reject`, or a callback. */
export function failureCallbackAt(file: File, place: Node): string | undefined {
  for (let owner = enclosingFunction(place); owner; owner = enclosingFunction(owner)) {
    const isPromised = isPromiseExecutor(file, owner);
    const parameter = isPromised ? owner.params[1] : owner.params.at(-1);
    const variable = parameter && variableOf(file, parameter);
    if (variable && findVariable(file, place, variable.name) === variable && (isPromised || takesErrorFirst(variable)))
      return variable.name;
    // A callback from further out would leave this promise pending.
    if (isPromised) return undefined;
  }
  return findVariable(file, place, "reject")?.defs[0]?.type === "Variable" ? "reject" : undefined;
}

/**
 * The name `callback` is not enough, since it may be a task or take only results. Every call must also look like
 * `callback()`, `callback(null, …)` or `callback(error)`, with its result discarded or returned.
 */
const takesErrorFirst = cached((variable: Variable): boolean => {
  const fits = (call: Ast.CallExpression) => {
    const [first] = call.arguments;
    return (!first || isNullish(first) || isErrorValue(first)) && (isDiscarded(call) || isReturned(call));
  };
  return callbackName.test(variable.name) && callsOfCallback(variable).every(fits);
});

/** Whether `place` is in a callback that runs asynchronously, so that what it throws is uncaught. */
export function runsInLateCallback(file: File, place: Node): boolean {
  let owner = enclosingFunction(place);
  while (owner && isItemCallback(owner)) owner = enclosingFunction(owner);
  if (!owner) return false;
  if (isEventCallback(file, owner) || (owner.async && isPromiseExecutor(file, owner))) return true;
  const { parent } = withWrappers(owner);
  const isPlainArgument = parent?.type === "CallExpression" && !/^(?:then|catch)$/.test(lastName(parent.callee) ?? "");
  return isPlainArgument && owner.params[0] !== undefined && errorValueName.test(lastName(owner.params[0]) ?? "");
}
