import { isTestCode } from "../analysis/code/test-code.js";
import { handlersIn } from "../analysis/handlers/handlers.js";
import type { Ast, Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import { lastName } from "../core/names.js";
import { choice } from "../core/options.js";
import { offer, type Fix } from "../fixes/policy.js";
import { moveAfterTry, returnCall } from "./no-double-callback/call-once.js";
import { namedCallbackCallsIn } from "./no-double-callback/callback-calls.js";
import { isInNestedAsync, isInternal, isPrivateCallback } from "./no-double-callback/exemptions.js";
import { guardedCallbackCalls } from "./no-double-callback/guarded-calls.js";
import { lateErrorCalls } from "./no-double-callback/late-errors.js";
import { callsMissingReturn } from "./no-double-callback/missing-returns.js";

export default createRule({
  name: "no-double-callback",
  triggers: [handlersIn, namedCallbackCallsIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow telling a callback's caller of one outcome twice",
      preset: "correctness",
      strictOptions: { report: "likely" },
    },
    fixes: "unsafe",
    options: {
      report: choice(["certain", "likely"], "Whether to report the calls of an internal callback too."),
    },
    messages: {
      inTry: "If `{{callback}}` throws, the `catch` calls it a second time. Call it after the `try`.",

      runsOn: "`{{callback}}` is called again on line {{line}}, after this failure. Write `return {{callback}}(…)`.",
      alsoRaised:
        "The caller gets this error twice: in `{{callback}}`, and from line {{line}}. Use one: `if ({{callback}}) return {{callback}}(…)`.",
      lateError:
        'An error after "{{event}}" calls `{{callback}}` a second time. Remove this listener with `off` once "{{event}}" fires.',
      moveOut: "Call `{{callback}}` after the `try`. Caution: what it throws is no longer caught here.",
      addReturn: "Add `return`. Caution: the code after it is now skipped.",
    },
  },
  check(context, file, options) {
    const reportsLikely = options.report === "likely";
    const reported = new Set<Node>();
    const report = (call: Ast.CallExpression, messageId: MessageId, details: object, fix?: Fix<FixId>) => {
      if (reported.has(call) || isTestCode(file, call)) return;
      reported.add(call);
      const data = { callback: lastName(call.callee), ...details };
      context.report({ node: call.callee, messageId, data, ...(fix && offer(context, { ...fix, data })) });
    };
    for (const { call, next, isRaise, maySucceed } of callsMissingReturn(file)) {
      if (!reportsLikely && isRaise && isPrivateCallback(file, call)) continue;
      const edits = maySucceed ? undefined : returnCall(file, call);
      const fix = { safety: "unsafe", messageId: "addReturn", edits } as const;
      report(call, isRaise ? "alsoRaised" : "runsOn", { line: next.loc.start.line }, fix);
    }
    for (const { call, handler } of guardedCallbackCalls(file)) {
      if (!reportsLikely && (isInternal(file, call) || isInNestedAsync(file, call))) continue;
      report(call, "inTry", {}, { safety: "unsafe", messageId: "moveOut", edits: moveAfterTry(handler, call) });
    }
    for (const { call, event } of lateErrorCalls(file)) report(call, "lateError", { event });
  },
});

type MessageId = "inTry" | "runsOn" | "alsoRaised" | "lateError";
type FixId = "moveOut" | "addReturn";
