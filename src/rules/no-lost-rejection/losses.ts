import { functionOf, parameterOwner } from "../../analysis/code/functions.js";
import { globalName } from "../../analysis/code/imports.js";
import { heldValue } from "../../analysis/code/makers.js";
import { chainOf, isResultUnused } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { isDiscarded, isReturned } from "../../analysis/code/values.js";
import { variableOf } from "../../analysis/code/variables.js";
import { destinationOf, rejectionOf, type Failure } from "../../analysis/flow/destinations.js";
import { isEventCallback } from "../../analysis/flow/event-callbacks.js";
import { mayRejectUnhandled } from "../../analysis/flow/rejections.js";
import { guardingHandler } from "../../analysis/handlers/handlers.js";
import { isArrayByType } from "../../analysis/types/value-types.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, receiverOf } from "../../core/names.js";
import { withWrappers } from "../../core/syntax.js";

/** A place where a rejection is lost. */
export type LostRejection = {
  /** Where the rejection ends. Losses that share it are one fault. */
  readonly end: Node;
  /** The executor whose promise should have been rejected. */
  readonly executor?: FunctionNode;
} & (
  | {
      readonly kind: "executor" | "callback" | "item" | "beside" | "route";
      /** The function, or the name by which it is passed. */
      readonly node: Node;
      readonly unguarded: readonly Node[];
      /** The call that runs it for each item. */
      readonly loop?: Ast.CallExpression;
    }
  | { readonly kind: "chain" | "fetch" | "write"; readonly node: Ast.CallExpression }
);

/** The async function or the promise with which a failure ends unheard. Undefined if something may hear of it. */
export function deadEndOf(start: Failure): Node | undefined {
  const { file } = start;
  for (let failure = start; ;) {
    const destination = destinationOf(failure);
    if (destination.to === "handler" || destination.to === "holder") return undefined;
    const { to, owner, last } = destination;
    if (!owner) return to === "nobody" && last.isRejection ? last.node : undefined;
    const call = callGiven(owner);
    const isUnheard = to === "nobody" ? !call || dropsPromises(file, call) : isEventCallback(file)(owner);
    if (isUnheard) return owner.async ? owner : last.node;
    // A function out of sight can pass the failure on through its result, or to a later callback.
    if (!call || call.arguments.some((later) => later.range[0] > owner.range[0] && mayBeCallback(file, later)))
      return undefined;
    failure = rejectionOf(file, call);
  }
}

/** The call that has `callback` for an argument, or in its options. */
function callGiven(callback: Node): Ast.CallExpression | undefined {
  const value = withWrappers(callback);
  const call = value.parent?.type === "Property" ? value.parent.parent.parent : value.parent;
  return call?.type === "CallExpression" && call.callee !== value ? call : undefined;
}

function mayBeCallback(file: File, node: Node): boolean {
  return (functionOf(file, node) ?? parameterOwner(variableOf(file, node))) !== undefined;
}

/** Whether a `forEach` or `map` drops its callback's promises. A cursor's may wait for them, and is then waited for. */
export function dropsPromises(file: File, loop: Ast.CallExpression): boolean {
  if (isDiscarded(loop)) return true;
  if (calleeName(loop) === "map" && !isResultUnused(loop)) return false;
  return isOverArray(file, loop) === true;
}

/** Whether a method is called on an array, or undefined where neither syntax nor types tell. */
export function isOverArray(file: File, loop: Ast.CallExpression): boolean | undefined {
  const receiver = receiverOf(loop);
  if (!receiver) return false;
  const list = heldValue(file, receiver);
  if (list.type === "ArrayExpression") return true;
  if (list.type === "CallExpression" && hasRole(file, list.callee, "makesArray")) return true;
  return list.type === "NewExpression" ? globalName(file, list.callee) === "Array" : isArrayByType(file, receiver);
}

/** The loss of a chain that has no handler. One that a `try` seems to guard is `no-unawaited-in-try`'s to report. */
export function deadEndOfChain(file: File, chain: Node): Node | undefined {
  if (chainOf(chain).hasHandler) return undefined;
  const isLeft = isDiscarded(chain) || isReturned(chain);
  if (isLeft && guardingHandler(file, chain) && mayRejectUnhandled(file, chain)) return undefined;
  return deadEndOf(rejectionOf(file, chain));
}
