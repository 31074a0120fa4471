import { commentsBeside } from "../../analysis/code/comments.js";
import { calledFunction, callsTo } from "../../analysis/code/functions.js";
import { chainOf, isFloating, nextLink } from "../../analysis/code/promises.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { alternativesOf, isReturned } from "../../analysis/code/values.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { raiseAt } from "../../analysis/errors/raises.js";
import { isDropped } from "../../analysis/flow/destinations.js";
import { exposedNodesIn, mayRejectUnhandled } from "../../analysis/flow/rejections.js";
import { frameworkSignalPaths } from "../../analysis/flow/signal-paths.js";
import { guardingHandler, type ClauseHandler } from "../../analysis/handlers/handlers.js";
import { haveSameClass } from "../../analysis/types/value-types.js";
import type { FunctionNode, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, receiverOf } from "../../core/names.js";
import { enclosingFunction, unwrap, withWrappers } from "../../core/syntax.js";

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
      if (isDropped(file, node) && isFireAndForget(file, node)) return false;
      // Awaiting a function that redirects would let the handler cancel the redirect.
      return !frameworkSignalPaths(file).carriers.has(node) && !isExplained(file, statement);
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

/** Whether the call is one that nobody waits for: of an emitter, a builder, or a function that the file never awaits. */
function isFireAndForget(file: File, promise: Node): boolean {
  if (promise.type !== "CallExpression") return false;
  const receiver = chainOf(promise).hasSteps ? undefined : receiverOf(promise);
  if (receiver && (isEmitterMethod(calleeName(promise)) || haveSameClass(file, promise, receiver))) return true;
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

function isEmitterMethod(name: string | undefined): boolean {
  return name === "emit" || isNameOf("addsListener", name) || isNameOf("removesListener", name);
}
