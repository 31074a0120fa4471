import type { Node } from "../analysis/code/ast.js";
import { isInFinally } from "../analysis/code/jumps.js";
import { isUndefined, nextStatement, statementsOf } from "../analysis/code/syntax.js";
import { onFile } from "../analysis/file.js";
import { hasNoCaller } from "../analysis/handlers/callers.js";
import { hasReason } from "../analysis/handlers/comments.js";
import { sortsErrors, unmatchedError } from "../analysis/handlers/conditions.js";
import { effectOf, isLogCall } from "../analysis/handlers/effects.js";
import { hasFallbackAfter, hasSecondResult, retriesUntilDone } from "../analysis/handlers/fallbacks.js";
import { follow, type Ending } from "../analysis/handlers/flow.js";
import {
  describeCaught,
  enclosingHandler,
  handlerLocation,
  handlersIn,
  type Handler,
  type PromiseHandler,
} from "../analysis/handlers/handlers.js";
import { isAwaitedForValue, isResultUnused, isSideBranch, statementOf } from "../analysis/promises/chains.js";
import { frameworkSignalPaths } from "../analysis/signals/paths.js";
import { createRule } from "../create-rule.js";
import { removeHandler } from "../fixes/handlers.js";
import { offer } from "../fixes/policy.js";
import { rethrowUnmatched } from "../fixes/rethrow.js";

type Options = [{ allowLogging: boolean; loggers: string[] }];
type Fault = "empty" | "dropsRest" | "onlyLogs";

export default createRule<Options, Fault | "remove" | "rethrow">({
  name: "no-swallowed-error",
  meta: {
    type: "problem",
    docs: { description: "Disallow handlers in which an error can end unnoticed", preset: "recommended" },
    fixable: "code",
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          allowLogging: { type: "boolean", description: "Whether logging an error counts as handling it." },
          loggers: {
            type: "array",
            items: { type: "string", minLength: 1 },
            description: "More functions or objects that log, such as `audit` or `audit.write`.",
          },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowLogging: false, loggers: [] }],
    messages: {
      empty:
        "Every error ends here unnoticed. Handle {{caught}}, let it propagate, or say in a comment why it does not matter.",
      dropsRest:
        "An error that matches none of this handler's tests ends here unnoticed. Rethrow {{caught}} in that case.",
      onlyLogs:
        "The caller carries on as if nothing failed, because the failure is only logged. Rethrow {{caught}}, or return a fallback.",
      remove: "Remove the handler, so that errors propagate.",
      rethrow: "Rethrow the errors that are not handled, so that they propagate.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const handler of handlersIn(file)) {
        const fault = faultOf(handler, context.options[0]);
        // A swallowed `redirect` is the same fault, and no-swallowed-signal says more about it.
        if (!fault || frameworkSignalPaths(file).swallowers.has(handler)) continue;
        // The author of these most likely wants a reason comment, not the handler gone.
        const safety =
          fault === "empty" && (hasSecondResult(handler) || guardsFirstError(handler)) ? "guess" : "unsafe";
        context.report({
          loc: handlerLocation(handler),
          messageId: fault,
          data: { caught: describeCaught(handler) },
          ...(fault === "empty"
            ? offer(file, { safety, messageId: "remove", edits: removeHandler(handler) })
            : offer(file, { safety, messageId: "rethrow", edits: rethrowUnmatched(handler) })),
        });
      }
    });
  },
});

function faultOf(handler: Handler, { allowLogging, loggers }: Options[0]): Fault | undefined {
  const flow = follow(handler, unmatchedError);
  if (!flow.endings.every((ending) => saysNothing(handler, ending, loggers))) return undefined;

  let logs = false;
  const returned = flow.endings.flatMap(({ how, node }) => (how === "return" ? node : []));
  for (const node of [...flow.steps, ...flow.conditions, ...returned]) {
    const effect = effectOf(handler.file, node, loggers);
    if (effect === "work") return undefined;
    logs ||= effect === "log";
  }
  if (hasReason(handler, flow) || (handler.kind === "promise" && isNoticedAnyway(handler))) return undefined;
  if (logs) return allowLogging || isLoggingEnough(handler) ? undefined : "onlyLogs";
  if (sortsErrors(handler)) return "dropsRest";
  // The `undefined` that it resolves to is a fallback.
  return handler.kind === "promise" && isAwaitedForValue(handler.call) ? undefined : "empty";
}

function isLoggingEnough(handler: Handler): boolean {
  // While one error is being handled, raising a second would hide the first.
  const isSecondFailure = enclosingHandler(handler.file, handler.node) !== undefined || isInFinally(handler.guarded);
  return isSecondFailure || hasNoCaller(handler) || hasFallbackAfter(handler) || retriesUntilDone(handler);
}

/** Whether other code still gets the rejection, or the promise is being abandoned for another error. */
function isNoticedAnyway(handler: PromiseHandler): boolean {
  const statement = statementOf(handler.call);
  if (statement && nextStatement(statement)?.type === "ThrowStatement") return true;
  return isSideBranch(handler) || guardsFirstError(handler);
}

/** Whether this is clean-up inside a handler that ends by throwing, so that a second error would hide the first. */
function guardsFirstError(handler: Handler): boolean {
  const place = handler.kind === "clause" ? handler.statement : statementOf(handler.call);
  const outer = place && enclosingHandler(handler.file, place);
  return outer !== undefined && statementsOf(outer.body).at(-1)?.type === "ThrowStatement";
}

/** Whether the ending is no fallback: the handler runs off its end, or returns a value that means nothing. */
function saysNothing(handler: Handler, { how, node }: Ending, loggers: readonly string[]): boolean {
  if (how === "end") return true;
  if (how !== "return" || handler.kind !== "promise") return false;
  if (isLogCall(node.type === "UnaryExpression" ? node.argument : node, loggers)) return true;
  return isConstant(node) && statementsOf(handler.body).length === 1 && isResultUnused(handler.call);
}

function isConstant(node: Node): boolean {
  return (
    node.type === "Literal" || isUndefined(node) || (node.type === "ObjectExpression" && node.properties.length === 0)
  );
}
