import { alwaysLeaves } from "../analysis/code/control-flow.js";
import { effectOf } from "../analysis/code/effects.js";
import { chainOf } from "../analysis/code/promises.js";
import { isReturned } from "../analysis/code/values.js";
import { isDropped } from "../analysis/flow/destinations.js";
import { mayRejectUnhandled } from "../analysis/flow/rejections.js";
import { isCaughtError } from "../analysis/handlers/caught-error.js";
import { handlersIn, type ClauseHandler } from "../analysis/handlers/handlers.js";
import { followHandler } from "../analysis/handlers/paths.js";
import type { Node } from "../core/ast.js";
import { cached, groupBy } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { dottedName } from "../core/names.js";
import { closestStatement, enclosingFunction, inOrder, isBoundary, isCall, nodesIn } from "../core/syntax.js";
import { errorLoggerAt, logRejection } from "../fixes/logs.js";
import { offer, type Fix } from "../fixes/policy.js";
import { addAwait } from "./no-unawaited-in-try/awaits.js";
import { cleanUpsIn, earlyCleanUpsIn } from "./no-unawaited-in-try/clean-ups.js";
import { unawaitedIn } from "./no-unawaited-in-try/unawaited.js";

export default createRule({
  name: "no-unawaited-in-try",
  triggers: [handlersIn, cleanUpsIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow promises that escape their `catch`, `finally` or `using`",
      preset: "recommended",
    },
    fixes: "unsafe",
    messages: {
      returned:
        "Write `return await`, or this rejection skips the `catch`: {{promise}} is returned before it settles. If that is meant, return it after the `try`.",
      floating:
        "Add `await` or a `.catch(…)`, or this rejection skips the `catch` and is unhandled. Nothing waits for {{promise}}.",
      early: "Write `return await`, or {{cleanUp}} before the work ends: {{promise}} is returned before it settles.",
      earlyIfAsync: "Write `return await`, or {{cleanUp}} too early whenever `{{name}}` returns a promise.",
      awaitFirst: "Add `await`, so that the clean-up runs after the promise settles. Caution: it now runs later.",
      await: "Add `await`, so that the `catch` gets the rejection. Caution: the code after it now waits.",
      handle:
        "Let it run on, with a `.catch(…)` that logs to `{{callee}}`. The `catch` below still does not get the rejection.{{caution}}",
    },
  },
  check(context, file) {
    const reported = new Set<Node>();
    for (const handler of handlersIn(file)) {
      if (handler.kind !== "clause") continue;
      const promises = unawaitedIn(handler);
      if (promises.length === 0 || onlyRethrows(handler)) continue;
      for (const [place, group] of groupBy(inOrder(promises), placeOf)) {
        const [node = place] = group;
        const reachesCaller = !isDropped(file, node);
        if (reachesCaller && (convertsThrowToRejection(handler) || isSometimesSynchronous(handler))) continue;
        reported.add(place);
        context.report({
          node,
          messageId: reachesCaller ? "returned" : "floating",
          data: describe(node),
          ...offer(
            context,
            { safety: "unsafe", messageId: "await", edits: addAwait(file, group) },
            ...(reachesCaller ? [] : [addCatchFix(file, node)]),
          ),
        });
      }
    }
    for (const [place, group] of groupBy(earlyCleanUpsIn(file), ({ node }) => placeOf(node))) {
      if (!group[0] || reported.has(place)) continue;
      const { node, cleanUp, isKnown } = group[0];
      const edits = addAwait(
        file,
        group.map((early) => early.node),
      );
      context.report({
        node,
        messageId: isKnown ? "early" : "earlyIfAsync",
        data: { ...describe(node), cleanUp: cleanUp.type === "TryStatement" ? "`finally` runs" : "`using` disposes" },
        ...offer(context, { safety: "unsafe", messageId: "awaitFirst", edits }),
      });
    }
  },
});

/** `return near ? get(a) : get(b);`: the promises of one `return` are one mistake, and share a place. */
function placeOf(promise: Node): Node {
  const statement = closestStatement(promise);
  return statement?.type === "ReturnStatement" ? statement : promise;
}

function addCatchFix(file: File, promise: Node): Fix<"handle"> {
  const logger = errorLoggerAt(file, promise, promise);
  return { safety: "guess", messageId: "handle", data: logger.data, edits: logRejection(file, promise, logger) };
}

/** `catch (e) { throw e; }`: a rejection that bypasses this misses nothing. no-useless-rethrow reports it. */
function onlyRethrows(handler: ClauseHandler): boolean {
  const { steps, conditions, completions } = followHandler(handler);
  const rethrows = completions.every(
    (completion) =>
      completion.how === "raise" && completion.raise.kind === "throw" && isCaughtError(handler, completion.raise.value),
  );
  return rethrows && [...steps, ...conditions].every((node) => effectOf(handler.file, node) === "none");
}

/** `catch (e) { return Promise.reject(e); }`, not async: the `catch` is only there to turn a throw into a rejection. */
const convertsThrowToRejection = cached((handler: ClauseHandler): boolean => {
  if (enclosingFunction(handler.node)?.async) return false;
  return followHandler(handler).completions.every(
    (completion) => completion.how === "raise" && completion.raise.kind === "rejection",
  );
});

/** `try { const r = run(); return isPromise(r) ? r.then(f) : r; }`, not async: the `catch` is there for `run()`. */
const isSometimesSynchronous = cached(({ file, statement: { block } }: ClauseHandler): boolean => {
  if (enclosingFunction(block)?.async) return false;
  const last = block.body.at(-1);
  const results =
    last && alwaysLeaves(last) ? nodesIn(file.sourceCode, last).filter((node) => node.type === "ReturnStatement") : [];
  if (results.length > 0 && results.every(({ argument }) => argument && mayRejectUnhandled(file, argument)))
    return false;
  const isReturnedPromise = (node: Node) => isCall(node) && isReturned(node) && mayRejectUnhandled(file, node);
  const nodes = nodesIn(file.sourceCode, block, (node) => isBoundary(node) || isReturnedPromise(node));
  return nodes.some((node) => isCall(node) && !isReturnedPromise(node));
});

function describe(promise: Node) {
  const { start } = chainOf(promise);
  const name = dottedName(start.type === "CallExpression" ? start.callee : start);
  return { name, promise: name ? `the promise of \`${name}\`` : "the promise" };
}
