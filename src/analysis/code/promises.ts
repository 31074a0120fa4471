import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, dottedName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { callOfCallee, enclosingFunction, isFunction, unwrap, withWrappers } from "../../core/syntax.js";
import { callbackName } from "../../known/conventions.js";
import { parameterOwner } from "./functions.js";
import { globalName } from "./imports.js";
import { isDiscarded, isReturned, outermostValue } from "./values.js";
import { variableOf } from "./variables.js";

/** Whether `node` is a call of `.then`, `.catch` or `.finally`. */
export function isChainCall(node: Node | undefined): node is Ast.CallExpression {
  return node?.type === "CallExpression" && /^(?:then|catch|finally)$/.test(calleeName(node) ?? "");
}

/** The `.then`, `.catch` or `.finally` call that is made directly on `promise`. */
export function nextChainCall(promise: Node): Ast.CallExpression | undefined {
  const value = withWrappers(promise);
  const member = value.parent;
  if (member?.type !== "MemberExpression" || member.object !== value) return undefined;
  const call = callOfCallee(member);
  return isChainCall(call) ? call : undefined;
}

/** The last call of the chain that `promise` starts or is part of. */
export const chainEnd = inherited<Node, Node>(nextChainCall, (call, end) => end ?? call);

/** `promise` with the `.finally` calls after it, which leave its outcome as it is. */
export function withFinally(promise: Node): Node {
  let end = promise;
  for (let call = nextChainCall(end); call && calleeName(call) === "finally"; call = nextChainCall(end)) end = call;
  return end;
}

/** The reverse of `withFinally`. */
export function withoutFinally(promise: Node): Node {
  let start = promise;
  while (start.type === "CallExpression" && calleeName(start) === "finally")
    start = calleeObject(start) ?? start.callee;
  return start;
}

/** Whether nothing waits for `promise`: it is not awaited, returned, stored or chained on. */
export function isFloating(promise: Node): boolean {
  return isDiscarded(withFinally(promise));
}

/** Whether nothing reads the value that `promise` resolves to, though something may wait for it. */
export function isResultUnused(promise: Node): boolean {
  const { parent } = outermostValue(withFinally(promise));
  return isFloating(promise) || (parent?.type === "AwaitExpression" && isDiscarded(parent));
}

/** Whether the code awaits `promise`, alone or in a `Promise.all`, and goes on to use the value. */
export function isAwaitedForValue(promise: Node): boolean {
  const value = outermostValue(withFinally(promise));
  const { parent } = outermostValue(promiseAllAround(value) ?? value);
  return parent?.type === "AwaitExpression" && !isDiscarded(parent) && !isReturned(parent);
}

/** The `Promise.all` that `promise` is a member of: in an array literal, or as the result of a `map` callback. */
function promiseAllAround(promise: Node): Node | undefined {
  const list = isReturned(promise) ? enclosingFunction(promise)?.parent : promise.parent;
  const isList = list?.type === "ArrayExpression" || (list?.type === "CallExpression" && calleeName(list) === "map");
  const call = isList ? list.parent : undefined;
  return call?.type === "CallExpression" && dottedName(call.callee) === "Promise.all" ? call : undefined;
}

/** The statement that consists of `promise`, awaited or not. */
export function statementOf(promise: Node): Node | undefined {
  let { parent } = outermostValue(withFinally(promise));
  while (parent?.type === "AwaitExpression" || parent?.type === "UnaryExpression") parent = parent.parent;
  return parent?.type === "ExpressionStatement" ? parent : undefined;
}

/** What a call of `.catch` or `.then` is given to handle a rejection with, inline or not. */
export function rejectionArgument(call: Ast.CallExpression): Node | undefined {
  const name = calleeObject(call) && calleeName(call);
  // Bluebird's `.catch(Kind, handler)` filters errors by class, so it does not handle every rejection.
  if (name === "catch") return call.arguments.length === 1 ? call.arguments[0] : undefined;
  return name === "then" && call.arguments[0]?.type !== "SpreadElement" ? call.arguments[1] : undefined;
}

interface Chain {
  /** The promise that the chain is made on. */
  readonly start: Node;
  readonly hasChainCalls: boolean;
  readonly hasHandler: boolean;
}

/** Reads the `.then`, `.catch` and `.finally` calls that end in `end`. */
export function chainOf(end: Node): Chain {
  let start = unwrap(end);
  let hasHandler = false;
  while (isChainCall(start)) {
    const object = calleeObject(start);
    if (!object) break;
    hasHandler ||= calleeName(start) === "catch" || rejectionArgument(start) !== undefined;
    start = object;
  }
  return { start, hasChainCalls: start !== unwrap(end), hasHandler };
}

export function isPromiseExecutor(file: File, node: FunctionNode): boolean {
  const { parent } = withWrappers(node);
  return parent?.type === "NewExpression" && globalName(file, parent.callee) === "Promise";
}

export const thenAndCatchCallsIn = cached((file: File) => callsNamed(file, "catch", "then"));

/** The executor whose `resolve` or `reject` `node` names. */
export function executorOf(file: File, node: Node): FunctionNode | undefined {
  const owner = variableOf(file, node)?.defs[0]?.node;
  return isFunction(owner) && isPromiseExecutor(file, owner) ? owner : undefined;
}

/** Whether `node` is a parameter that is called when work has ended: a callback, a `resolve` or a `reject`. */
export function isContinuation(file: File, node: Node): boolean {
  const variable = variableOf(file, node);
  if (!variable || !parameterOwner(variable)) return false;
  return callbackName.test(variable.name) || executorOf(file, node) !== undefined;
}
