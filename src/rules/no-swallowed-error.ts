// A handler is judged in three steps. The second is in ./no-swallowed-error/, and the others in analysis/swallowing/:
// 1. swallowing.ts: can an error end here with no rethrow, fallback, work or explaining comment? If not, it passes.
//    With `allowLogging: true`, so does a handler that logs.
// 2. consequences.ts: does the code show what then goes wrong? If so, it is reported, and step 3 is skipped.
// 3. exemptions.ts: is it a pattern in which swallowing is right? If not, it is reported.
// Error-first callbacks, "error" listeners and Express error middleware are judged apart, in false-successes.ts.
import { frameworkSignalPaths } from "../analysis/flow/signal-paths.js";
import { errorCallbacksIn } from "../analysis/handlers/callbacks.js";
import {
  describeCaught,
  handlerLocation,
  handlersIn,
  isByName,
  parameterName,
  promiseHandlersIn,
  promiseSitesIn,
  type Handler,
  type HandlerSite,
} from "../analysis/handlers/handlers.js";
import { uncalledCallbackIn } from "../analysis/handlers/uncalled.js";
import { isExempt, type SwallowingOptions } from "../analysis/swallowing/exemptions.js";
import { swallowingByName, swallowingOf, type Swallowing } from "../analysis/swallowing/swallowing.js";
import { createRule } from "../core/create-rule.js";
import { calleeName } from "../core/names.js";
import { flag, nameList, type Option } from "../core/options.js";
import { offer } from "../fixes/policy.js";
import { consequenceOf } from "./no-swallowed-error/consequences.js";
import { exitsWithSuccess, setExitCode } from "./no-swallowed-error/exit-code.js";
import { falseSuccessIn } from "./no-swallowed-error/false-successes.js";
import { fixesForSwallowing, passErrorOn } from "./no-swallowed-error/suggestions.js";
import { answersEmpty } from "./no-swallowed-error/waiters.js";

const allowLogging: Option<SwallowingOptions["allowLogging"]> = {
  schema: {
    anyOf: [{ type: "boolean" }, { type: "string", enum: ["bestEffort"] }],
    description:
      "Whether logging an error counts as handling it: always, only in exempt patterns, or also with context or around part of a function.",
  },
  default: "bestEffort",
};

export default createRule({
  name: "no-swallowed-error",
  triggers: [handlersIn, promiseSitesIn, errorCallbacksIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow handlers in which an error can end unnoticed",
      preset: "recommended",
      strictOptions: { allowBestEffort: false, allowLogging: false },
    },
    fixes: "unsafe",
    options: {
      allowBestEffort: flag(true, "Whether to accept an empty handler around a probe with a fallback, or a release."),
      allowLogging,
      loggers: nameList("More functions or objects that log, such as `audit` or `audit.write`."),
    },
    messages: {
      empty: "Every error ends here unnoticed. Handle {{caught}}, log it, or say in a comment why it does not matter.",
      dropsRest:
        "Errors that match none of these tests end here unnoticed. Rethrow {{caught}} in an `else`, or log it.",
      onlyLogs:
        "The failure is only logged, so the caller carries on as if all went well. Rethrow {{caught}}, or return a fallback.",
      exitsZero:
        "The failure is only printed, so this script exits with 0 as if it had worked. Set `process.exitCode = 1`.",
      missingValue:
        "After a failure `{{name}}` has no value, so line {{line}} throws a TypeError. Add `throw {{error}}`, return, or set a fallback.",
      partialResult:
        "After a failure `{{name}}` is returned incomplete, and passes for the whole. Add `throw {{error}}`, or tell the caller.",
      unanswered: "After a failure the request gets no answer. Send one here, as in `{{name}}.status(500).send()`.",
      emptySuccess: "After a failure this route answers with an empty 200. Rethrow {{caught}}, or send an error here.",
      unsettled: "After a failure the promise never settles, so its caller hangs. Add `reject({{error}})` here.",
      falseSuccess: "The error is dropped, and `{{name}}` is told of success. Pass it on: `{{name}}({{error}})`.",
      setExitCode: "Set `process.exitCode = 1`. Caution: whatever runs the script now sees it fail.",
      passOn: "Pass the error on with `{{name}}({{error}})`. Caution: the caller now gets it.",
      tell: "Add `{{code}}`, so that whoever waits learns of the failure.",
      remove: "Remove the handler. Caution: callers now get its errors.",
      removeCatch: "Remove the `catch` and keep the `finally`. Caution: callers now get its errors.",
      removeWithLog: "Remove the handler, whose log adds nothing to the error. Caution: callers now get its errors.",
      rethrow: "Add `throw {{name}}` for what is not handled. Caution: callers now get those errors.",
      log: "Log the error with `{{callee}}(…)` and carry on. Callers still do not learn of it.{{caution}}",
    },
  },
  check(context, file, options) {
    const clauses = handlersIn(file).filter(({ kind }) => kind === "clause");
    for (const handler of [...clauses, ...promiseHandlersIn(file)]) {
      const swallowing = swallowingOf(handler, options.loggers);
      // `try { redirect("/"); } catch {}`: no-swallowed-signal reports this, with a more exact message.
      if (!swallowing || frameworkSignalPaths(file).swallowers.has(handler)) continue;
      // `.catch(() => { reject; })`: no-dead-handler reports the missing call.
      if (handler.kind === "promise" && uncalledCallbackIn(file, handler.call, handler.node)) continue;
      judge(handler, swallowing);
    }
    for (const site of promiseSitesIn(file)) {
      const swallowing = swallowingByName(site, options.loggers);
      if (swallowing) judge(site, swallowing);
    }
    for (const callback of errorCallbacksIn(file)) {
      const call = falseSuccessIn(callback);
      if (!call) continue;
      const data = { name: calleeName(call), error: parameterName(callback) ?? "error" };
      context.report({
        node: call,
        messageId: "falseSuccess",
        data,
        ...offer(context, { safety: "guess", messageId: "passOn", data, edits: passErrorOn(callback, call) }),
      });
    }

    function judge(site: HandlerSite | Handler, swallowing: Swallowing): void {
      if (swallowing === "onlyLogs" && options.allowLogging === true) return;
      const loc = handlerLocation(site);
      // A function that is passed by name may serve other code too, so no fix changes it.
      const inline = "body" in site && !isByName(site) ? site : undefined;
      if (swallowing === "onlyLogs" && exitsWithSuccess(site, options.loggers)) {
        const edits = inline || !("body" in site) ? setExitCode(site) : undefined;
        const fix = { safety: "guess", messageId: "setExitCode", edits } as const;
        context.report({ loc, messageId: "exitsZero", ...offer(context, fix) });
        return;
      }
      const consequence = consequenceOf(site);
      if (!consequence && isExempt(site, swallowing, options)) return;
      const name = inline && parameterName(inline);
      context.report({
        loc,
        messageId: answersEmpty(site, consequence) ? "emptySuccess" : (consequence?.kind ?? swallowing),
        data: { caught: inline ? describeCaught(inline) : "the error", error: name ?? "error", ...consequence },
        ...offer(context, ...(inline ? fixesForSwallowing(inline, swallowing, consequence) : [])),
      });
    }
  },
});
