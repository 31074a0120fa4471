import { functionOf } from "../analysis/code/functions.js";
import { hasRole, isEmitterNameOf } from "../analysis/code/roles.js";
import { emittersIn, misspeltPart, type Emitter } from "../analysis/flow/emitters.js";
import type { Ast } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName } from "../core/names.js";
import { isInvocation } from "../core/syntax.js";
import { offer } from "../fixes/policy.js";
import { holderName, listenerFixes } from "./require-error-listener/add-listener.js";
import { canFailUnheard, isCrashAcceptable, isPiped } from "./require-error-listener/exemptions.js";

export default createRule({
  name: "require-error-listener",
  triggers: [emittersIn],
  meta: {
    type: "problem",
    docs: {
      description: "Require an `error` listener on streams, sockets, child processes and clients",
      preset: "correctness",
    },
    fixes: "unsafe",
    messages: {
      unheard:
        'If {{emitter}} fails, the process crashes: nothing listens for its errors. Add `.on("error", …)` to it. No `try` or promise catches them.',
      piped:
        'If {{emitter}} fails, the process crashes: `pipe` passes no errors on. Add `.on("error", …)` to this stream itself, or use `stream.pipeline`.',
      cut: 'If the connection drops midway, {{emitter}} never ends and nobody is told. Add `.on("error", …)` to the response: the listener of the request does not cover it.',
      input:
        'If the child exits before it has read its input, the process crashes with EPIPE. Add `.on("error", …)` to {{emitter}}: a listener on the child does not cover it.',
      dropped: 'If {{emitter}} fails, nobody is told: nothing listens for its errors. Add `.on("error", …)` to it.',
      reject: 'Add `.on("error", {{name}})`. Caution: the promise can now reject, and its callers must handle that.',
      callBack: 'Add `.on("error", {{name}})`. Caution: another listener may then call `{{name}}` a second time.',
      log: "Add a listener that logs with `{{callee}}(…)`. The program then runs on after the failure.{{caution}}",
    },
  },
  check(context, file) {
    for (const emitter of emittersIn(file)) {
      const { node, kind, calls, mayHaveListener } = emitter;
      // `.on("eror", …)`: no-dead-handler reports the misspelling.
      if (mayHaveListener || calls.some((call) => misspeltPart(file, call))) continue;
      if (!canFailUnheard(file, emitter) || isCrashAcceptable(file, emitter)) continue;
      const crash = kind === "input" ? "input" : isPiped(emitter) ? "piped" : "unheard";
      const name = holderName(node);
      context.report({
        loc: { start: node.loc.start, end: nameEnd(node) },
        messageId: kind === "response" ? "cut" : dropsErrors(file, emitter) ? "dropped" : crash,
        data: { emitter: name ? `\`${name}\`` : "this" },
        ...offer(context, ...listenerFixes(file, emitter)),
      });
    }
  },
});

/** Whether the library adds a listener that does nothing, as `socket.bind(port, callback)` does. */
function dropsErrors(file: File, { node, source, calls }: Emitter): boolean {
  const starts = calls.filter((call) => isEmitterNameOf("startsWork", source, calleeName(call)));
  const hasCallback = starts.some((call) => call.arguments.some((argument) => functionOf(file, argument)));
  return hasCallback || (isInvocation(node) && hasRole(file, node.callee, "dropsErrors"));
}

function nameEnd(node: Emitter["node"]): Ast.Position {
  if (node.type !== "Identifier") return (isInvocation(node) ? node.callee : node).loc.end;
  return { line: node.loc.start.line, column: node.loc.start.column + node.name.length };
}
