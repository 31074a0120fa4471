import { isStatus500 } from "../analysis/code/responses.js";
import { isPatternRead } from "../analysis/code/values.js";
import {
  handlerLocation,
  handlersIn,
  isClauseOrBoundary,
  parameterName,
  raisesOf,
} from "../analysis/handlers/handlers.js";
import { saysToWithhold } from "../analysis/handlers/reasons.js";
import { onlyLogsStrictly } from "../analysis/swallowing/exemptions.js";
import { createRule } from "../core/create-rule.js";
import { flag, reportOverlaps } from "../core/options.js";
import { nodesIn } from "../core/syntax.js";
import { addToLog, errorLoggerAt, logAtStart } from "../fixes/logs.js";
import { offer, type Fix } from "../fixes/policy.js";
import { hasManyCauses, isErrorLog, logOfMessageAlone } from "./no-unrecorded-error/log-calls.js";

export default createRule({
  name: "no-unrecorded-error",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: {
      description: "Disallow announcing a failure without recording its error",
      preset: "strict",
      strictOptions: { reportOverlaps: false },
    },
    fixes: "guess",
    options: {
      requireStack: flag(false, "Whether to report a log of only the error's message."),
      reportOverlaps: reportOverlaps("`no-swallowed-error`"),
    },
    messages: {
      answers: "The client gets a server error, and nothing records why. Log the caught error first{{example}}.",
      logs: "This log says that something failed, but not why. Add the error{{example}}.",
      dropsStack: "Only the message is logged, so the stack and cause are lost. Add the error{{example}}.",
      log: "Log the error with `{{callee}}(…)` before answering.{{caution}}",
      pass: "Give `{{name}}` to the log, with all that it holds.{{caution}}",
    },
  },
  check(context, file, options) {
    for (const handler of handlersIn(file)) {
      const isRead = isPatternRead(file, handler.parameter);
      if (isRead && !options.requireStack) continue;
      if (!options.reportOverlaps && onlyLogsStrictly(handler)) continue;
      // `catch { throw new Error("…"); }`: require-cause reports a new error that drops the caught one.
      if (raisesOf(handler).length > 0) continue;
      const parts = nodesIn(file.sourceCode, handler.body, isClauseOrBoundary);
      const errorLogs = parts.filter((part) => isErrorLog(file, part));
      const sends500 = !isRead && parts.some(isStatus500);
      const log = isRead ? logOfMessageAlone(handler, errorLogs) : errorLogs[0];
      if (!sends500 && !(log && (isRead || hasManyCauses(handler)))) continue;
      // A comment says that the error must not be shown, for example because it may hold a secret.
      if (saysToWithhold(handler)) continue;

      const name = parameterName(handler) ?? "error";
      const logger = errorLoggerAt(file, handler.body, handler.guarded);
      const added = log && addToLog(handler, log);
      const fix: Fix<"log" | "pass"> = log
        ? { safety: "guess", messageId: "pass", data: { name, ...logger.data }, edits: added?.edits }
        : { safety: "guess", messageId: "log", data: logger.data, edits: logAtStart(handler, logger) };
      const code = log ? added?.code : logger.write?.(name);
      context.report({
        loc: handlerLocation(handler),
        messageId: isRead ? "dropsStack" : log ? "logs" : "answers",
        data: { example: code ? `: \`${code}\`` : "" },
        ...offer(context, fix),
      });
    }
  },
});
