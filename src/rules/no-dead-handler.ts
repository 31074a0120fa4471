import { listenerAdditionsIn } from "../analysis/code/listeners.js";
import { thenAndCatchCallsIn } from "../analysis/code/promises.js";
import { emittersIn } from "../analysis/flow/emitters.js";
import { createRule } from "../core/create-rule.js";
import { offer } from "../fixes/policy.js";
import { deadArgumentsIn } from "./no-dead-handler/arguments.js";
import { deadMiddlewareIn, typedAsMiddleware, useCallsIn } from "./no-dead-handler/middleware.js";
import { misspeltListenersIn } from "./no-dead-handler/misspellings.js";
import { deadParametersIn } from "./no-dead-handler/parameters.js";

export default createRule({
  name: "no-dead-handler",
  triggers: [thenAndCatchCallsIn, listenerAdditionsIn, useCallsIn, typedAsMiddleware, emittersIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow error handlers that never get the error", preset: "correctness" },
    fixes: "unsafe",
    messages: {
      missing: "`.catch()` with no function handles nothing: the promise still rejects. Pass it `(error) => …`.",
      called:
        "`{{name}}(…)` runs at once, even if nothing fails, and handles no error. Pass a function: `(error) => {{name}}(…)`.",
      noFunction:
        "This handler is not a function, so it is ignored and the promise still rejects. Pass `(error) => …`.",
      uncalled: "This handler names `{{name}}` but never calls it, so the error is lost. Write `{{name}}(error)`.",
      arity:
        "Express never gives this function an error: it needs exactly four parameters. Write `(error, request, response, next)`, with no defaults.",
      event: 'No "{{name}}" event is ever emitted, so this listener never runs. Listen for `"error"`.',
      method: '`{{name}}` is not a method of this emitter, so the call throws. Write `.on("error", …)`.',
      neverGiven:
        'This callback runs only on success, so `{{name}}` is always undefined and a port in use crashes the process. Listen for `"error"` on the server.',
      move: 'Move the failing branch to an `"error"` listener. Caution: that branch now runs.',
      defer: "Call `{{name}}(…)` only on a failure. Caution: the error then goes no further.",
      pass: "Pass the error to `{{name}}`. Caution: the failure is no longer hidden.",
      addNext: "Add a fourth parameter. Caution: the function now runs for errors, and no longer for other requests.",
      listen: 'Listen for `"error"`. Caution: the listener now runs, and the process carries on after it.',
    },
  },
  check(context, file) {
    const problems = [
      ...deadArgumentsIn(file),
      ...deadMiddlewareIn(file),
      ...misspeltListenersIn(file),
      ...deadParametersIn(file),
    ];
    for (const { loc, messageId, name, fixes } of problems)
      context.report({ loc, messageId, data: { name }, ...offer(context, ...fixes) });
  },
});
