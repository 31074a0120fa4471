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
import { reportedAsSwallowing } from "../analysis/handlers/reported.js";
import { createRule } from "../core/create-rule.js";
import { dottedName } from "../core/names.js";
import { flag } from "../core/options.js";
import { nodesIn } from "../core/syntax.js";
import { errorLoggerAt, logAtStart } from "../fixes/logs.js";
import { offer, type Fix } from "../fixes/policy.js";
import { addToLog, takesFieldsFirst } from "./no-unrecorded-error/add-to-log.js";
import { hasManyCauses, isAlarm, logOfMessageAlone } from "./no-unrecorded-error/alarms.js";

export default createRule({
  name: "no-unrecorded-error",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: { description: "Disallow announcing a failure without recording its error", preset: "strict" },
    fixes: "guess",
    options: { requireStack: flag(false, "Whether to report a log of only the error's message.") },
    messages: {
      answers: "The client gets a server error, and nothing records why. Log it first: `{{code}}`.",
      logs: "This log says that something failed, but not why. Add the error: `{{code}}`.",
      dropsStack: "Only the message is logged, so the stack and cause are lost. Add the error: `{{code}}`.",
      log: "Log the error with `{{callee}}(…)` before answering.{{caution}}",
      pass: "Give `{{name}}` to the log, with all that it holds.{{caution}}",
    },
  },
  check(context, file, options) {
    for (const handler of handlersIn(file)) {
      const isRead = isPatternRead(file, handler.parameter);
      if ((isRead && !options.requireStack) || reportedAsSwallowing(file).has(handler)) continue;
      // A new error that leaves the caught one behind is for require-cause.
      if (raisesOf(handler).length > 0) continue;
      const parts = nodesIn(file.sourceCode, handler.body, isClauseOrBoundary);
      const alarms = parts.filter((part) => isAlarm(file, part));
      const answers = !isRead && parts.some(isStatus500);
      const alarm = isRead ? logOfMessageAlone(handler, alarms) : alarms[0];
      if (!answers && !(alarm && (isRead || hasManyCauses(handler)))) continue;
      if (saysToWithhold(handler)) continue;

      const name = parameterName(handler) ?? "error";
      const logger = errorLoggerAt(file, handler.body, handler.guarded);
      const fix: Fix<"log" | "pass"> = alarm
        ? { safety: "guess", messageId: "pass", data: { name, ...logger.data }, edits: addToLog(handler, alarm) }
        : { safety: "guess", messageId: "log", data: logger.data, edits: logAtStart(handler, logger) };
      const callee = (alarm && dottedName(alarm.callee)) ?? logger.data.callee;
      const given = alarm && takesFieldsFirst(file, alarm) ? `{ err: ${name} }, …` : `…, ${name}`;
      context.report({
        loc: handlerLocation(handler),
        messageId: isRead ? "dropsStack" : alarm ? "logs" : "answers",
        data: { code: alarm ? `${callee}(${given})` : logger.write(name) },
        ...offer(context, fix),
      });
    }
  },
});
