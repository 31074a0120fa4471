import { thenAndCatchCallsIn } from "../analysis/code/promises.js";
import { callsWithRole } from "../analysis/code/roles.js";
import { isReturned } from "../analysis/code/values.js";
import type { Ast } from "../core/ast.js";
import { groupBy } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, keyName } from "../core/names.js";
import { invocationsNamed, nodesOfType } from "../core/node-index.js";
import { choice, reportOverlaps } from "../core/options.js";
import { isFunction, unwrap } from "../core/syntax.js";
import { offer } from "../fixes/policy.js";
import { lossesInDroppedChains } from "./no-lost-rejection/dropped-chains.js";
import { awaitFirst, earlyReadsIn } from "./no-lost-rejection/early-reads.js";
import { lossesInExecutors } from "./no-lost-rejection/executors.js";
import { likelyLossesIn } from "./no-lost-rejection/likely.js";
import { lossesInLoops } from "./no-lost-rejection/loops.js";
import { escapesTry, type LostRejection } from "./no-lost-rejection/losses.js";
import { lossesInStreams } from "./no-lost-rejection/streams.js";
import { fixesFor } from "./no-lost-rejection/suggestions.js";

const asyncFunctionsIn = (file: File) => file.functions.filter(({ async }) => async);
const awaitsIn = (file: File) => nodesOfType(file, "AwaitExpression");
const newPromisesIn = (file: File) => invocationsNamed(file, "Promise");
const finallyCallsIn = (file: File) => invocationsNamed(file, "finally");
const fetchCallsIn = (file: File) => callsWithRole(file, "plainFetch");

export default createRule({
  name: "no-lost-rejection",
  triggers: [asyncFunctionsIn, awaitsIn, thenAndCatchCallsIn, finallyCallsIn, newPromisesIn, fetchCallsIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow rejections that can reach no handler",
      preset: "correctness",
      recommendedOptions: { reportOverlaps: false },
      strictOptions: { report: "likely" },
    },
    fixes: "unsafe",
    options: {
      report: choice(["certain", "likely"], "Whether to report those too that the author may accept."),
      reportOverlaps: reportOverlaps("`no-unawaited-in-try`"),
    },
    messages: {
      executor:
        "A failure in an async executor does not reject the promise, so callers can hang. Guard {{risk}} with `try { … } catch (error) { reject(error); }`.",
      callback:
        "A failure in this callback does not reject the promise, so callers can hang. Guard {{risk}} with `try { … } catch (error) { reject(error); }`.",
      chain: "A failure in this chain does not reject the promise, so callers can hang. Add `.catch(reject)`.",
      lateThrow:
        "This `throw` runs after the executor has ended, so it is uncaught and callers can hang. Call `reject`.",
      branch:
        "`{{method}}` makes a second promise, whose rejection is unhandled even where the first one's is caught. Give it a handler.",
      successOnly:
        "If this chain fails, `{{callback}}` is never called and the rejection is unhandled. Pass it the error.",
      stream:
        "A stream ignores this method's promise, so a failure is unhandled and the stream hangs. Guard {{risk}} with a `try` that destroys the stream.",
      item: "The promises of this `{{method}}` callback are dropped, so a failure is unhandled. Write `await Promise.all(list.map(…))`, or guard {{risk}} with a `try`.",
      earlyRead: "{{member}} is read from the promise, not from its value. Write `(await …){{access}}`.",
      fetch: "If the network fails, nothing handles this request's rejection. Add a `.catch(…)`.",
      write: "Nothing waits for `{{method}}`, so a failed write is unhandled and looks like success. Add `await`.",
      beside: "Nothing handles a failure of {{risk}}, which is outside this callback's `try`. Move it into a `try`.",
      route:
        "Express 4 ignores a route's rejection, so the request gets no answer. Guard {{risk}} with `try { … } catch (error) { next(error); }`.",
      catchReject: "Add `.catch({{name}})`. Caution: callers now get the error.",
      tryReject: "Put the body in a `try` whose `catch` calls `{{name}}(…)`. Caution: callers now get the error.",
      reject: "Write `return {{name}}(…)`. Caution: callers now get the error.",
      ignore: "Ignore the rejection in this branch. Code that waits for the first promise still gets it.",
      destroy:
        "Put the body in a `try` whose `catch` calls `this.destroy(…)`. Caution: the stream now emits the error.",
      gather: "Write `await Promise.all(….map(…))`. Caution: this needs an array, and the code after it now waits.",
      tryLog: "Put the body in a `try` that logs to `{{callee}}`. Callers still do not learn of a failure.{{caution}}",
      catchLog: "Add a `.catch(…)` that logs to `{{callee}}`. Callers still do not learn of a failure.{{caution}}",
      await: "Add `await`. Caution: the code after it now waits, and is skipped if the write fails.",
      awaitFirst: "Await the promise first, and read from its value. Caution: the code now gets the real value.",
    },
  },
  check(context, file, options) {
    const reportsLikely = options.report === "likely";
    const losses = [
      ...lossesInExecutors(file, reportsLikely),
      ...lossesInLoops(file),
      ...lossesInDroppedChains(file, reportsLikely),
      ...lossesInStreams(file),
      ...(reportsLikely ? likelyLossesIn(file) : []),
    ].filter((loss) => options.reportOverlaps || !escapesTry(file, loss));
    // Losses that end at the same node are one mistake, so only the first is reported.
    for (const [loss] of groupBy(losses, ({ end }) => end).values()) {
      if (!loss) continue;
      context.report({
        loc: locationOf(file, loss),
        messageId: loss.kind,
        data: describe(loss),
        ...offer(context, ...fixesFor(file, loss)),
      });
    }
    for (const member of earlyReadsIn(file)) {
      const key = member.computed ? undefined : keyName(member);
      context.report({
        node: member.property,
        messageId: "earlyRead",
        data: { member: key ? `\`${key}\`` : "This member", access: key ? `.${key}` : "[…]" },
        ...offer(context, { safety: "unsafe", messageId: "awaitFirst", edits: awaitFirst(file, member) }),
      });
    }
  },
});

/** The word `async` or `throw`, or the name of the last call. */
function locationOf({ sourceCode }: File, loss: LostRejection): Ast.SourceLocation {
  if (loss.kind === "lateThrow") return (sourceCode.getFirstToken(loss.node) ?? loss.node).loc;
  if (!("unguarded" in loss)) return (sourceCode.getLastToken(unwrap(loss.node.callee)) ?? loss.node).loc;
  const { node } = loss;
  const { parent } = node;
  const isMethod = parent?.type === "MethodDefinition" || (parent?.type === "Property" && parent.method);
  const keyword =
    isFunction(node) && sourceCode.getFirstToken(isMethod ? parent : node, ({ value }) => value === "async");
  return (keyword || node).loc;
}

function describe(loss: LostRejection): Record<string, string | undefined> {
  if (loss.kind === "lateThrow") return {};
  if (!("unguarded" in loss)) return { method: calleeName(loss.node), callback: loss.callback?.name };
  const [first = loss.node] = loss.unguarded;
  const isPromise = isReturned(first) && first.type !== "AwaitExpression";
  const what = first.type === "ThrowStatement" ? "`throw`" : isPromise ? "returned promise" : "`await`";
  return { method: loss.loop && calleeName(loss.loop), risk: `the ${what} on line ${first.loc.start.line}` };
}
