import { commentsBeside } from "../../analysis/code/comments.js";
import { calledFunction, callsTo } from "../../analysis/code/functions.js";
import { globalName } from "../../analysis/code/imports.js";
import { chainOf, isFloating, nextChainCall } from "../../analysis/code/promises.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { alternativesOf, isAwaited, isReturned } from "../../analysis/code/values.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { isDropped } from "../../analysis/flow/destinations.js";
import { seemsToRejectUnhandled, uncaughtNodesIn } from "../../analysis/flow/rejections.js";
import { frameworkSignalPaths } from "../../analysis/flow/signal-paths.js";
import { guardingHandler, type ClauseHandler } from "../../analysis/handlers/handlers.js";
import { haveSameClass } from "../../analysis/types/value-types.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import { cached, cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, declaredName, dottedName } from "../../core/names.js";
import {
  closestStatement,
  enclosingBoundary,
  enclosingFunction,
  holdsNoStatements,
  isCall,
  isFunction,
  nodesIn,
  unwrap,
} from "../../core/syntax.js";
import { errorName } from "../../known/conventions.js";

/** The promises that a `try` block returns or leaves floating, with no sign that this is meant. */
export function unawaitedIn({ file, guarded }: ClauseHandler): Node[] {
  const owner = enclosingFunction(guarded);
  // In an async generator, `return` awaits its value.
  const awaitsReturns = owner?.async === true && owner.generator;
  const statements = uncaughtNodesIn(file, guarded, holdsNoStatements).filter(
    ({ type }) => type === "ExpressionStatement" || (type === "ReturnStatement" && !awaitsReturns),
  );
  return statements.flatMap(returnedOrDroppedValuesOf).filter((node) => {
    if (!seemsToRejectUnhandled(file, node)) return false;
    if (isUnawaitedOnPurpose(file, closestStatement(node) ?? node, node)) return false;
    if (isDropped(file, node) && isFireAndForget(file, node, awaitsIn(file, guarded))) return false;
    // Awaiting a function that calls `redirect()` would let the handler cancel the redirect.
    return !frameworkSignalPaths(file).carriers.has(node);
  });
}

const awaitsIn = cachedInFile((file: File, block: Node) =>
  uncaughtNodesIn(file, block).some(({ type }) => type === "AwaitExpression"),
);

/** The values that a statement returns or drops, and that could be promises. */
export function returnedOrDroppedValuesOf(statement: Node): Node[] {
  if (statement.type === "ReturnStatement") return statement.argument ? valuesOf(statement.argument) : [];
  const values = statement.type === "ExpressionStatement" ? valuesOf(statement.expression) : [];
  return values.filter((node) => dottedName(node) === undefined);
}

/** Whether other code handles a promise of this statement, or the code shows that it is not meant to be awaited. */
export function isUnawaitedOnPurpose(file: File, statement: Node, promise: Node): boolean {
  if (isExplained(file, statement)) return true;
  const name = dottedName(promise);
  if (name === undefined) {
    if (!isCall(promise) || !isReturned(promise)) return false;
    // `return Promise.reject(error);` is the usual way to raise an error past the handler.
    return globalName(file, promise.callee) === "Promise.reject" || isRecursion(file, promise);
  }
  // `pending.add(task); return task;`: other code has the promise, and may handle its rejection.
  const variable = variableOf(file, promise);
  if (variable && !isOnlyReturned(variable)) return true;
  // `await this.ready; return this.ready;`: the same function awaits it or chains on it.
  return namesWaitedFor(file, enclosingBoundary(promise) ?? file.sourceCode.ast).has(name);
}

/** `return retry(n - 1);`: the inner call has the same `try`, so awaiting it would handle each failure twice. */
function isRecursion(file: File, node: Ast.CallExpression): boolean {
  const owner = enclosingFunction(node);
  if (!owner) return false;
  const isOwnMethod = calleeObject(node)?.type === "ThisExpression" && calleeName(node) === declaredName(owner);
  return isOwnMethod || calledFunction(file, node) === owner;
}

const namesWaitedFor = cachedInFile(
  ({ sourceCode }: File, scope: Node) => new Set(nodesIn(sourceCode, scope).filter(isWaitedFor).map(dottedName)),
);

/** The expressions that may give `node` its value and could be promises. `task = run()` is stored, so is left out. */
function valuesOf(node: Node): Node[] {
  const values = [];
  const pending = [node];
  for (const next of pending) {
    const value = unwrap(next);
    if (/^(?:(?:Call|New|Import|Member|TaggedTemplate)Expression|Identifier)$/.test(value.type)) values.push(value);
    else if (value.type !== "AssignmentExpression") pending.push(...alternativesOf(value));
  }
  return values;
}

function isWaitedFor(node: Node): boolean {
  return isAwaited(node) || nextChainCall(node) !== undefined;
}

const isOnlyReturned = cached((variable: Variable) => readsOf(variable).every(isReturned));

/** Whether the promise of this call is not meant to be awaited. */
function isFireAndForget(file: File, promise: Node, waitsForOthers: boolean): boolean {
  if (promise.type !== "CallExpression") return false;
  const object = chainOf(promise).hasChainCalls ? undefined : calleeObject(promise);
  // `emitter.on(…)` or `query.where(…)`: the method returns its own object, which happens to be thenable.
  if (object && (isEmitterMethod(calleeName(promise)) || haveSameClass(file, promise, object))) return true;
  const called = calledFunction(file, promise);
  if (!called) return takesFailureCallback(promise);
  // `track();` also stands unawaited elsewhere in the file, so it is taken to be a background task.
  const { isEverWaitedFor, floating, unguarded } = callCountsOf(file, called);
  // If the block awaits other work, that explains its `catch`, so fewer such calls are enough.
  return waitsForOthers ? unguarded > 0 || (!isEverWaitedFor && floating > 1) : !isEverWaitedFor && unguarded > 1;
}

/** `save(doc, (err) => …)` or `save(onDone, (reason) => …)`: the failure goes to the callback, not to a promise. */
function takesFailureCallback({ arguments: given }: Ast.CallExpression): boolean {
  const last = given.at(-1);
  if (!isFunction(last) || last.async || last.params[0]?.type !== "Identifier") return false;
  return isFunction(given.at(-2)) || errorName.test(last.params[0].name);
}

/** Counts the calls of a function whose promise is dropped (`floating`), and those outside any `try` (`unguarded`). */
const callCountsOf = cachedInFile((file: File, definition: FunctionNode) => {
  const calls = callsTo(file, definition);
  const floating = calls.filter(isFloating);
  return {
    isEverWaitedFor: floating.length < calls.length,
    floating: floating.length,
    unguarded: floating.filter((call) => !guardingHandler(file, call)).length,
  };
});

/** Matches comments such as "do not await", "unawaited" and "fire and forget". */
const deliberate = /(?:\bno|\bnot|n't|\bwithout|\bnever)\b[^.]{0,30}\bawait|\bunawaited|fire[- ]and[- ]forget/i;

function isExplained(file: File, statement: Node): boolean {
  const comments = [...file.sourceCode.getCommentsBefore(statement), ...commentsBeside(file, statement)];
  return comments.some(({ value }) => deliberate.test(value) && !/^\s*eslint-/.test(value));
}

function isEmitterMethod(name: string | undefined): boolean {
  return name === "emit" || isNameOf("addsListener", name) || isNameOf("removesListener", name);
}
