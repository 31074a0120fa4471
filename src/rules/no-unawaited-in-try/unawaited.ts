import { commentsBeside } from "../../analysis/code/comments.js";
import { calledFunction, callsTo } from "../../analysis/code/functions.js";
import { globalName } from "../../analysis/code/imports.js";
import { chainOf, isFloating, nextChainCall } from "../../analysis/code/promises.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { alternativesOf, isAwaited, isReturned } from "../../analysis/code/values.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { isDropped } from "../../analysis/flow/destinations.js";
import { exposedNodesIn, mayRejectUnhandled } from "../../analysis/flow/rejections.js";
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
  const statements = exposedNodesIn(file, guarded, holdsNoStatements).filter(
    ({ type }) => type === "ExpressionStatement" || (type === "ReturnStatement" && !awaitsReturns),
  );
  return statements
    .flatMap(looseValuesOf)
    .filter((node) => mayRejectUnhandled(file, node))
    .filter((node) => {
      if (isUnawaitedOnPurpose(file, closestStatement(node) ?? node, node)) return false;
      if (isDropped(file, node) && isFireAndForget(file, node, awaitsIn(file, guarded))) return false;
      // Awaiting a function that redirects would let the handler cancel the redirect.
      return !frameworkSignalPaths(file).carriers.has(node);
    });
}

const awaitsIn = cachedInFile((file: File, block: Node) =>
  exposedNodesIn(file, block).some(({ type }) => type === "AwaitExpression"),
);

/** The values that a statement returns or drops, and that could be promises. */
export function looseValuesOf(statement: Node): Node[] {
  if (statement.type === "ReturnStatement") return statement.argument ? valuesOf(statement.argument) : [];
  const values = statement.type === "ExpressionStatement" ? valuesOf(statement.expression) : [];
  return values.filter((node) => dottedName(node) === undefined);
}

/** Whether other code sees to a promise of this statement, or it is plainly meant to go on unawaited. */
export function isUnawaitedOnPurpose(file: File, statement: Node, promise: Node): boolean {
  if (isExplained(file, statement)) return true;
  const name = dottedName(promise);
  if (name === undefined) return isReturned(promise) && (isRejection(file, promise) || isRecursion(file, promise));
  const scope = enclosingBoundary(promise) ?? file.sourceCode.ast;
  return isUsedElsewhere(file, promise) || namesWaitedFor(file, scope).has(name);
}

/** A returned `Promise.reject(…)` is the way to raise an error past the handler. */
function isRejection(file: File, node: Node): boolean {
  return node.type === "CallExpression" && globalName(file, node.callee) === "Promise.reject";
}

/** The inner call has the same `try` around its work, so waiting for it would handle each failure twice. */
function isRecursion(file: File, node: Node): boolean {
  const owner = enclosingFunction(node);
  if (!owner || node.type !== "CallExpression") return false;
  const isOwnMethod = calleeObject(node)?.type === "ThisExpression" && calleeName(node) === declaredName(owner);
  return isOwnMethod || calledFunction(file, node) === owner;
}

const namesWaitedFor = cachedInFile(
  ({ sourceCode }: File, scope: Node) => new Set(nodesIn(sourceCode, scope).filter(isWaitedFor).map(dottedName)),
);

/** The expressions that may give `node` its value, and could be promises. An assigned one is kept for later. */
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

/** Other code that has the promise may see to its rejection. */
function isUsedElsewhere(file: File, node: Node): boolean {
  const variable = variableOf(file, node);
  return variable !== undefined && !isOnlyReturned(variable);
}

/** Whether the call is one that nobody waits for: of an emitter, a builder, or a function that the file never awaits. */
function isFireAndForget(file: File, promise: Node, waitsForOthers: boolean): boolean {
  if (promise.type !== "CallExpression") return false;
  const object = chainOf(promise).hasSteps ? undefined : calleeObject(promise);
  if (object && (isEmitterMethod(calleeName(promise)) || haveSameClass(file, promise, object))) return true;
  const called = calledFunction(file, promise);
  if (!called) return takesFailureCallback(promise);
  const { isEverWaitedFor, floating, unguarded } = habitOf(file, called);
  // A block that awaits other work has its `catch` for that work, so there less is needed to show a habit.
  return waitsForOthers ? unguarded > 0 || (!isEverWaitedFor && floating > 1) : !isEverWaitedFor && unguarded > 1;
}

/** An API that has both forms tells of a failure through its callback: an error-first one, or the second of two. */
function takesFailureCallback({ arguments: given }: Ast.CallExpression): boolean {
  const last = given.at(-1);
  if (!isFunction(last) || last.async || last.params[0]?.type !== "Identifier") return false;
  return isFunction(given.at(-2)) || errorName.test(last.params[0].name);
}

/** How often the file lets a function run on: in all, and outside any `try`. */
const habitOf = cachedInFile((file: File, definition: FunctionNode) => {
  const calls = callsTo(file, definition);
  const floating = calls.filter(isFloating);
  return {
    isEverWaitedFor: floating.length < calls.length,
    floating: floating.length,
    unguarded: floating.filter((call) => !guardingHandler(file, call)).length,
  };
});

const deliberate = /(?:\bno|\bnot|n't|\bwithout|\bnever)\b[^.]{0,30}\bawait|\bunawaited|fire[- ]and[- ]forget/i;

function isExplained(file: File, statement: Node): boolean {
  const comments = [...file.sourceCode.getCommentsBefore(statement), ...commentsBeside(file, statement)];
  return comments.some(({ value }) => deliberate.test(value) && !/^\s*eslint-/.test(value));
}

function isEmitterMethod(name: string | undefined): boolean {
  return name === "emit" || isNameOf("addsListener", name) || isNameOf("removesListener", name);
}
