import { cached } from "../cache.js";
import type { FunctionNode, Node, Variable } from "../code/ast.js";
import { callsTo } from "../code/call-sites.js";
import { commentsBeside } from "../code/comments.js";
import { calledFunction } from "../code/functions.js";
import { calleeName, dottedName, receiverOf } from "../code/names.js";
import { enclosingFunction, unwrap, withWrappers } from "../code/syntax.js";
import { alternativesOf, isReturned } from "../code/values.js";
import { readsOf, variableOf } from "../code/variables.js";
import type { File } from "../file.js";
import { guardingHandler, type ClauseHandler } from "../handlers/handlers.js";
import { raiseAt } from "../raises/raises.js";
import { frameworkSignalPaths } from "../signals/paths.js";
import { haveSameClass } from "../types/values.js";
import { isFloating, nextLink } from "./chains.js";
import { chainOf, exposedNodesIn, mayRejectUnhandled } from "./rejections.js";

/** The promises that a `try` block returns or leaves floating, with no sign that this is meant. */
export function unawaitedIn({ file, guarded }: ClauseHandler): Node[] {
  const nodes = exposedNodesIn(file, guarded);
  const owner = enclosingFunction(guarded);
  // In an async generator, `return` awaits its value.
  const awaitsReturns = owner?.async === true && owner.generator;
  let watched: Set<string | undefined> | undefined;
  const isWatched = (name: string) => (watched ??= new Set(nodes.filter(isWaitedFor).map(dottedName))).has(name);

  return nodes.flatMap((statement) => {
    const isReturn = statement.type === "ReturnStatement";
    const value = statement.type === "ExpressionStatement" ? statement.expression : isReturn && statement.argument;
    if (!value || (isReturn && awaitsReturns)) return [];
    return valuesOf(value).filter((node) => {
      const name = dottedName(node);
      if (name !== undefined && (!isReturn || isUsedElsewhere(file, node) || isWatched(name))) return false;
      // A returned `Promise.reject(…)` is the way to raise an error past the handler.
      if (raiseAt(file, node) || !mayRejectUnhandled(file, node)) return false;
      if (!isReturn && isFireAndForget(file, node)) return false;
      return !carriesSignal(file, node) && !isExplained(file, statement);
    });
  });
}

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
  return withWrappers(node).parent?.type === "AwaitExpression" || nextLink(node) !== undefined;
}

const isOnlyReturned = cached((variable: Variable) => readsOf(variable).every(isReturned));

/** Other code that has the promise may see to its rejection. */
function isUsedElsewhere(file: File, node: Node): boolean {
  const variable = variableOf(file, node);
  return variable !== undefined && !isOnlyReturned(variable);
}

/** Awaiting a function that redirects would let the handler cancel the redirect. */
function carriesSignal(file: File, promise: Node): boolean {
  const { start } = chainOf(promise);
  const called = start.type === "CallExpression" ? calledFunction(file, start) : undefined;
  return called !== undefined && frameworkSignalPaths(file).signalling.has(called);
}

const emitterMethod = /^(?:emit|on|once|off|(?:add|remove)Listener)$/;

/** Whether the call is one that nobody waits for: of an emitter, a builder, or a function that the file never awaits. */
function isFireAndForget(file: File, promise: Node): boolean {
  if (promise.type !== "CallExpression") return false;
  const receiver = chainOf(promise).hasSteps ? undefined : receiverOf(promise);
  if (receiver && (emitterMethod.test(calleeName(promise) ?? "") || haveSameClass(file, promise, receiver)))
    return true;
  const called = calledFunction(file, promise);
  return called !== undefined && isNeverWaitedFor(file)(called);
}

const isNeverWaitedFor = cached((file: File) =>
  cached((definition: FunctionNode): boolean => {
    const calls = callsTo(file, definition);
    return calls.every(isFloating) && calls.filter((call) => !guardingHandler(file, call)).length > 1;
  }),
);

const deliberate = /(?:\bno|\bnot|n't|\bwithout|\bnever)\b[^.]{0,30}\bawait|\bunawaited|fire[- ]and[- ]forget/i;

function isExplained(file: File, statement: Node): boolean {
  const comments = [...file.sourceCode.getCommentsBefore(statement), ...commentsBeside(file, statement)];
  return comments.some(({ value }) => deliberate.test(value) && !/^\s*eslint-/.test(value));
}
