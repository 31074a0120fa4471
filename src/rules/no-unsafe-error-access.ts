import { calledFunction, functionOf } from "../analysis/code/functions.js";
import { listenerAdditionsIn, processListeners } from "../analysis/code/listeners.js";
import { rejectionArgument, thenAndCatchCallsIn } from "../analysis/code/promises.js";
import { isTestCode } from "../analysis/code/test-code.js";
import { resolve } from "../analysis/code/variables.js";
import { errorCallbacksIn } from "../analysis/handlers/callbacks.js";
import { errorReceiverAt, handlerAt, handlersIn, type ErrorReceiver } from "../analysis/handlers/handlers.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { dottedName, lastName } from "../core/names.js";
import { isFunction, statementsOf, unwrap } from "../core/syntax.js";
import { replace } from "../fixes/edits.js";
import { offer } from "../fixes/policy.js";
import { readOptionally, unguardedReads } from "./no-unsafe-error-access/unguarded-reads.js";
import { unsetRethrows } from "./no-unsafe-error-access/unset-names.js";

export default createRule({
  name: "no-unsafe-error-access",
  triggers: [handlersIn, thenAndCatchCallsIn, errorCallbacksIn, listenerAdditionsIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow a read of the error that can make its handler throw", preset: "correctness" },
    fixes: "unsafe",
    messages: {
      part: "If the error has no `{{key}}`, this throws a `TypeError` that hides it. Write `{{part}}?.…`, or test the error first.",
      reason:
        "A promise can reject with nothing, and then this listener throws a `TypeError`. Write `{{part}}?.…`, or test it first.",
      unset: "`{{name}}` is always `undefined` here. The caught error is `{{caught}}`.",
      chain: "Write `{{part}}?.…`. Caution: the handler now runs on for such an error, with `undefined`.",
      useCaught: "Use `{{caught}}`. Caution: callers now get the error in place of `undefined`.",
    },
  },
  check(context, file) {
    const reportReads = (receiver: ErrorReceiver, depth: 0 | 1) => {
      for (const { key, first, reads } of unguardedReads(receiver, depth)) {
        if (isTestCode(file, first)) continue;
        const data = { key, part: dottedName(first) ?? key };
        const edits = readOptionally(receiver, reads);
        context.report({
          node: first,
          messageId: depth === 0 ? "reason" : "part",
          data,
          ...offer(context, { safety: "unsafe", messageId: "chain", data, edits }),
        });
      }
    };
    for (const handler of handlersIn(file)) {
      reportReads(handler, 1);
      for (const { node, caught } of unsetRethrows(handler)) {
        const data = { name: lastName(node), caught };
        const fix = { safety: "unsafe", messageId: "useCaught", data, edits: [replace(node, caught)] } as const;
        context.report({ node, messageId: "unset", data, ...offer(context, fix) });
      }
    }
    // Error-first callbacks are skipped: they always test `if (err)`, which says nothing about the error's properties.
    for (const callback of errorCallbacksIn(file)) if (callback.kind !== "callback") reportReads(callback, 1);
    for (const handler of namedHandlersIn(file)) if (!handlerAt(file, handler.node)) reportReads(handler, 1);
    for (const listener of rejectionListenersIn(file)) reportReads(listener, 0);
  },
});

/** The functions of this file that are passed by name as rejection handlers, as in `.catch(showProblem)`. */
function namedHandlersIn(file: File): ErrorReceiver[] {
  const nodes = thenAndCatchCallsIn(file).flatMap((call) => {
    const argument = rejectionArgument(call);
    return (argument && !isFunction(unwrap(argument)) && functionOf(file, argument)) || [];
  });
  const callbacks = new Set(errorCallbacksIn(file).map(({ node }) => node));
  return [...new Set(nodes)].filter((node) => !callbacks.has(node)).map((node) => errorReceiverAt(file, node));
}

/** The listeners for `unhandledRejection`, including one that a function of this file returns. */
function rejectionListenersIn(file: File): ErrorReceiver[] {
  const nodes = processListeners(file, "unhandledRejection").flatMap(({ arguments: [, argument] }) => {
    const value = argument && resolve(file, argument);
    const body = value?.type === "CallExpression" ? calledFunction(file, value)?.body : undefined;
    const last = body && statementsOf(body).at(-1);
    const listener = last?.type === "ReturnStatement" ? last.argument : (last ?? value);
    return (listener && functionOf(file, listener)) ?? [];
  });
  return [...new Set(nodes)].map((node) => errorReceiverAt(file, node));
}
