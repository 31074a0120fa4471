import { effectOf } from "../analysis/code/effects.js";
import { hasCodeAfter, isInFinally } from "../analysis/code/jumps.js";
import { isLogCall } from "../analysis/code/logs.js";
import { isAwaitedForValue, isResultUnused, statementOf } from "../analysis/code/promises.js";
import { hasNoCaller } from "../analysis/flow/destinations.js";
import { isSideBranch } from "../analysis/flow/side-branches.js";
import { frameworkSignalPaths } from "../analysis/flow/signal-paths.js";
import { sortsErrors, unmatchedError } from "../analysis/handlers/conditions.js";
import {
  describeCaught,
  enclosingHandler,
  handlerLocation,
  handlersIn,
  parameterName,
  type Handler,
  type PromiseHandler,
} from "../analysis/handlers/handlers.js";
import { follow, type Ending } from "../analysis/handlers/paths.js";
import { hasReason } from "../analysis/handlers/reasons.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import { onFile } from "../core/file.js";
import { isUndefined, nextStatement, statementsOf } from "../core/syntax.js";
import { handlerTriggers } from "../core/triggers.js";
import { removeHandler } from "../fixes/handlers.js";
import { errorLoggerAt, logInEmptyHandler } from "../fixes/logs.js";
import { offer, type Fix } from "../fixes/policy.js";
import { hasFallbackAfter, retriesUntilDone } from "./no-swallowed-error/fallbacks.js";
import { mustNotPropagate } from "./no-swallowed-error/propagation.js";
import { addForUnmatched } from "./no-swallowed-error/rethrow.js";

type Options = [{ allowLogging: boolean; loggers: string[] }];
type Fault = "empty" | "dropsRest" | "onlyLogs";

export default createRule<Options, Fault | "remove" | "removeCatch" | "rethrow" | "log">({
  name: "no-swallowed-error",
  triggers: handlerTriggers,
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
      empty: "Every error ends here unnoticed. Handle {{caught}}, log it, or say in a comment why it does not matter.",
      dropsRest:
        "Errors that match none of these tests end here unnoticed. Rethrow {{caught}} in an `else`, or log it.",
      onlyLogs:
        "The failure is only logged, so the caller carries on as if all went well. Rethrow {{caught}}, or return a fallback.",
      remove: "Remove the handler. Caution: callers now get its errors.",
      removeCatch: "Remove the `catch` and keep the `finally`. Caution: callers now get its errors.",
      rethrow: "Add `throw {{name}}` for what is not handled. Caution: callers now get those errors.",
      log: "Log the error with `{{callee}}(…)` and carry on. Callers still do not learn of it.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const handler of handlersIn(file)) {
        const fault = faultOf(handler, context.options[0]);
        // A swallowed `redirect` is the same fault, and no-swallowed-signal says more about it.
        if (!fault || frameworkSignalPaths(file).swallowers.has(handler)) continue;
        context.report({
          loc: handlerLocation(handler),
          messageId: fault,
          data: { caught: describeCaught(handler) },
          ...offer(file, ...fixesFor(handler, fault)),
        });
      }
    });
  },
});

function fixesFor(handler: Handler, fault: Fault): Fix<"remove" | "removeCatch" | "rethrow" | "log">[] {
  const data = { name: parameterName(handler) ?? "error" };
  const logs = fault === "onlyLogs" ? [] : [logFix(handler, fault)];
  if (mustNotPropagate(handler)) return logs;
  if (fault !== "empty") {
    const edits = addForUnmatched(handler, (error) => `throw ${error}`);
    return [{ safety: "unsafe", messageId: "rethrow", data, edits }, ...logs];
  }
  const messageId = handler.kind === "clause" && handler.statement.finalizer ? "removeCatch" : "remove";
  const edits = removeHandler(handler);
  // An empty handler with code after it was most likely written so that this code runs.
  return hasCodeAfter(handler.node)
    ? [...logs, { safety: "guess", messageId, edits }]
    : [{ safety: "unsafe", messageId, edits }, ...logs];
}

function logFix(handler: Handler, fault: Fault): Fix<"log"> {
  const logger = errorLoggerAt(handler.file, handler.body, handler.guarded);
  const edits = fault === "empty" ? logInEmptyHandler(handler, logger) : addForUnmatched(handler, logger.write);
  return { safety: "guess", messageId: "log", data: { callee: logger.callee }, edits };
}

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
  if (isLogCall(handler.file, node.type === "UnaryExpression" ? node.argument : node, loggers)) return true;
  return isConstant(node) && statementsOf(handler.body).length === 1 && isResultUnused(handler.call);
}

function isConstant(node: Node): boolean {
  return (
    node.type === "Literal" || isUndefined(node) || (node.type === "ObjectExpression" && node.properties.length === 0)
  );
}
