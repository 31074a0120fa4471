import { callsTo, functionOf } from "../../analysis/code/functions.js";
import { bindingsOf, readsOf } from "../../analysis/code/variables.js";
import { testsIn, unmatchedError } from "../../analysis/handlers/conditions.js";
import type { FunctionNode, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import {
  callOfCallee,
  closest,
  codeOf,
  enclosingFunction,
  isBoundary,
  isFunction,
  itemsBetween,
  unwrap,
} from "../../core/syntax.js";
import { mayRetry, type Retry } from "./retries.js";

interface Nesting {
  readonly inner: Retry;
  readonly outer: Retry;
}

/** Each retry that runs inside an attempt of another, keyed by the inner loop or the call or argument leading to it. */
export function nestingsOf(file: File, retries: readonly Retry[]): Map<Node, Nesting> {
  const attempts = new Map<Node, Retry>(retries.map((retry) => [retry.handler.guarded, retry]));
  const closestAttempt = closest((node) => attempts.has(node) || isBoundary(node));
  const retryAround = (node: Node) => attempts.get(node) ?? attempts.get(closestAttempt(node) ?? node);

  const retriedCallbacks = retries.flatMap((outer) => retriedArguments(file, outer).map((node) => ({ node, outer })));
  for (const { node, outer } of retriedCallbacks) if (isFunction(node)) attempts.set(node, outer);

  const nestings = new Map<Node, Nesting>();
  const note = (node: Node, inner: Retry, outer: Retry) => {
    if (!retriesOtherErrors(inner, outer)) nestings.set(node, { inner, outer });
  };

  const retrying = new Map<FunctionNode | undefined, Retry>();
  const sites = retries.map((inner): { node: Node; inner: Retry } => ({ node: inner.loop, inner }));
  for (const { node, inner } of sites) {
    const outer = retryAround(node);
    const owner = enclosingFunction(node);
    // A function that calls itself from its own retry loop is walking a structure, so that does not count.
    if (outer && (outer.loop !== inner.loop || isFunction(closestAttempt(node)))) note(node, inner, outer);
    if (outer || !owner || retrying.has(owner)) continue;
    retrying.set(owner, inner);
    for (const call of callsTo(file, owner)) sites.push({ node: call, inner });
  }
  for (const { node, outer } of retriedCallbacks) {
    const named = isFunction(node) ? undefined : functionOf(file, node);
    const inner = named && retrying.get(named);
    if (inner) note(node, inner, outer);
  }
  return nestings;
}

/** The `work` of each call `withRetry(work)`, where the retry loop is in `withRetry` and calls that parameter. */
function retriedArguments(file: File, { loop, handler }: Retry): Node[] {
  const helper = enclosingFunction(loop);
  return (helper?.params ?? []).flatMap((parameter, index) => {
    const variable = bindingsOf(file, parameter).find(({ path }) => path.length === 0)?.variable;
    if (!helper || !variable) return [];
    const isAttempt = itemsBetween(readsOf(variable), ...handler.guarded.range).some(callOfCallee);
    return isAttempt ? callsTo(file, helper).flatMap((call) => call.arguments.slice(index, index + 1).map(unwrap)) : [];
  });
}

/** The classes, codes and predicates that select the errors to retry. Undefined if other errors are retried too. */
const criteriaOf = cached((retry: Retry): string[] | undefined => {
  if (mayRetry(retry, unmatchedError)) return undefined;
  const { sourceCode } = retry.handler.file;
  return testsIn(retry.handler).flatMap(({ node, against, narrows, kind }) => {
    if (narrows || kind === "presence") return [];
    if (against.length > 0) return against.map((value) => codeOf(sourceCode, value));
    return (node.type === "CallExpression" && calleeName(node)) || kind;
  });
});

/** `e.status === 429` in one loop and `e.status === 401` in the other: no error is retried by both. */
function retriesOtherErrors(inner: Retry, outer: Retry): boolean {
  const [first, second] = [criteriaOf(inner), criteriaOf(outer)];
  return first !== undefined && second !== undefined && !first.some((criterion) => second.includes(criterion));
}
