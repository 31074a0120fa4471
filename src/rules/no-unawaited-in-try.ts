import type { FunctionNode, Node, Variable } from "../analysis/code/ast.js";
import { cached } from "../analysis/cache.js";
import { callsTo } from "../analysis/code/call-sites.js";
import { isCaughtError } from "../analysis/handlers/caught-error.js";
import { effectOf } from "../analysis/handlers/effects.js";
import { onFile, type File } from "../analysis/file.js";
import { follow } from "../analysis/handlers/flow.js";
import { calledFunction } from "../analysis/code/functions.js";
import { guardingHandler, handlersIn, type ClauseHandler } from "../analysis/handlers/handlers.js";
import { dottedName } from "../analysis/code/names.js";
import { isFloating, nextLink } from "../analysis/handlers/promises.js";
import { raiseAt } from "../analysis/handlers/raises.js";
import { chainOf, exposedNodesIn, mayRejectUnhandled } from "../analysis/handlers/rejections.js";
import { signallingFunctions } from "../analysis/handlers/signal-paths.js";
import { enclosingFunction, unwrap, withWrappers } from "../analysis/code/syntax.js";
import { alternativesOf, isReturned } from "../analysis/code/values.js";
import { readsOf, variableOf } from "../analysis/code/variables.js";
import { createRule } from "../create-rule.js";
import { addAwait } from "../fixes/awaits.js";
import { offer } from "../fixes/policy.js";

export default createRule<[], "returned" | "floating" | "await">({
  name: "no-unawaited-in-try",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow promises in a `try` whose rejection passes the `catch`",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      returned:
        "{{promise}} is returned before it settles, so its rejection passes the `catch`. Await it, or return it after the `try`.",
      floating:
        "Nothing waits for {{promise}}, so its rejection passes the `catch` and is unhandled. Await it, or give it a handler of its own.",
      await: "Add `await`. The code waits here, and the `catch` gets the rejection.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const handler of handlersIn(file)) {
        if (handler.kind !== "clause") continue;
        const promises = unawaitedIn(handler);
        if (promises.length === 0 || changesNothing(handler)) continue;
        for (const node of promises) {
          const isPassedUp = isReturned(node);
          if (isPassedUp && unifiesFailures(handler)) continue;
          const name = describe(node);
          context.report({
            node,
            messageId: isPassedUp ? "returned" : "floating",
            data: { promise: `${isPassedUp ? "The" : "the"} promise${name ? ` of \`${name}\`` : ""}` },
            ...offer(context, { safety: "unsafe", messageId: "await", edits: addAwait(file, node) }),
          });
        }
      }
    });
  },
});

function unawaitedIn({ file, guarded }: ClauseHandler): Node[] {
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
  return called !== undefined && signallingFunctions(file).has(called);
}

/** Whether the file never waits for the called function, in or out of a `try`, as with an async `emit`. */
function isFireAndForget(file: File, promise: Node): boolean {
  const called = promise.type === "CallExpression" ? calledFunction(file, promise) : undefined;
  return called !== undefined && isNeverWaitedFor(file)(called);
}

const isNeverWaitedFor = cached((file: File) =>
  cached((definition: FunctionNode): boolean => {
    const calls = callsTo(file, definition);
    return calls.every(isFloating) && calls.filter((call) => !guardingHandler(file, call)).length > 1;
  }),
);

const deliberate = /(?:\bno|\bnot|n't|\bwithout|\bnever)\b[^.]{0,30}\bawait|\bunawaited|fire[- ]and[- ]forget/i;

function isExplained({ sourceCode }: File, statement: Node): boolean {
  const beside = sourceCode.getCommentsAfter(statement).filter(({ loc }) => loc.start.line === statement.loc.end.line);
  const above = sourceCode.getCommentsBefore(statement);
  return [...above, ...beside].some(({ value }) => deliberate.test(value) && !/^\s*eslint-/.test(value));
}

/** A handler that only rethrows is `no-useless-rethrow`'s to report: a rejection that passes it misses nothing. */
function changesNothing(handler: ClauseHandler): boolean {
  const { steps, conditions, endings } = follow(handler);
  const rethrows = endings.every(
    (ending) => ending.how === "raise" && ending.raise.kind === "throw" && isCaughtError(handler, ending.raise.value),
  );
  return rethrows && [...steps, ...conditions].every((node) => effectOf(handler.file, node) === "none");
}

/** A function that is not async catches a throw to return it as a rejection, like the one that passes. */
const unifiesFailures = cached((handler: ClauseHandler): boolean => {
  if (enclosingFunction(handler.node)?.async) return false;
  return follow(handler).endings.every((ending) => ending.how === "raise" && ending.raise.kind === "rejection");
});

function describe(promise: Node): string | undefined {
  const { start } = chainOf(promise);
  return dottedName(start.type === "CallExpression" ? start.callee : start);
}
