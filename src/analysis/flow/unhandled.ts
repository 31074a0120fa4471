import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject } from "../../core/names.js";
import { withWrappers } from "../../core/syntax.js";
import { functionOf, parameterOwner } from "../code/functions.js";
import { globalName } from "../code/imports.js";
import { constantOrFieldValue } from "../code/makers.js";
import { isResultUnused } from "../code/promises.js";
import { hasRole } from "../code/roles.js";
import { isDiscarded } from "../code/values.js";
import { variableOf } from "../code/variables.js";
import { isArrayByType } from "../types/value-types.js";
import { destinationOf, rejectionOf, type Failure } from "./destinations.js";
import { isEventCallback } from "./event-callbacks.js";

/** The async function or promise in which a failure becomes an unhandled rejection. Undefined if it may be handled. */
export function unhandledAt(start: Failure): Node | undefined {
  const { file } = start;
  for (let failure = start; ;) {
    const destination = destinationOf(failure);
    if (destination.to === "handler" || destination.to === "holder") return undefined;
    const { to, owner, last } = destination;
    if (!owner) return to === "nobody" && last.isRejection ? last.node : undefined;
    const call = callTaking(owner);
    const isUnhandled = to === "nobody" ? !call || dropsPromises(file, call) : isEventCallback(file, owner);
    if (isUnhandled) return owner.async ? owner : last.node;
    // `run(async () => …, done)`: an unknown function may pass the failure to a later callback, or through its result.
    if (!call || call.arguments.some((later) => later.range[0] > owner.range[0] && mayBeCallback(file, later)))
      return undefined;
    failure = rejectionOf(file, call);
  }
}

/** The call that has `callback` for an argument, or in its options. */
function callTaking(callback: Node): Ast.CallExpression | undefined {
  const value = withWrappers(callback);
  const call = value.parent?.type === "Property" ? value.parent.parent.parent : value.parent;
  return call?.type === "CallExpression" && call.callee !== value ? call : undefined;
}

function mayBeCallback(file: File, node: Node): boolean {
  return (functionOf(file, node) ?? parameterOwner(variableOf(file, node))) !== undefined;
}

/** Whether a `forEach` or `map` drops its callback's promises. In `await cursor.forEach(…)`, it may wait for them. */
export function dropsPromises(file: File, loop: Ast.CallExpression): boolean {
  if (isDiscarded(loop)) return true;
  if (calleeName(loop) === "map" && !isResultUnused(loop)) return false;
  return isOverArray(file, loop) === true;
}

/** Whether a method is called on an array. Undefined if neither the syntax nor the types show it. */
export function isOverArray(file: File, loop: Ast.CallExpression): boolean | undefined {
  const object = calleeObject(loop);
  if (!object) return false;
  const list = constantOrFieldValue(file, object);
  if (list.type === "ArrayExpression") return true;
  if (list.type === "CallExpression" && hasRole(file, list.callee, "makesArray")) return true;
  return list.type === "NewExpression" ? globalName(file, list.callee) === "Array" : isArrayByType(file, object);
}
