import { hasRole } from "../analysis/code/roles.js";
import { emittersIn, misspeltPart, type Emitter } from "../analysis/flow/emitters.js";
import type { Ast } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import { calleeName } from "../core/names.js";
import { offer } from "../fixes/policy.js";
import { holderName, listenerFixes } from "./require-error-listener/add-listener.js";
import { isCrashAcceptable, isSureToStart } from "./require-error-listener/exemptions.js";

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
      dropped: 'If {{emitter}} fails, nobody is told: nothing listens for its errors. Add `.on("error", …)` to it.',
      reject: 'Add `.on("error", {{name}})`. Caution: the promise can now reject, and its callers must handle that.',
      callBack: 'Add `.on("error", {{name}})`. Caution: another listener may then call `{{name}}` a second time.',
      log: "Add a listener that logs with `{{callee}}(…)`. The program then runs on after the failure.{{caution}}",
    },
  },
  check(context, file) {
    for (const emitter of emittersIn(file)) {
      const { node, calls, mayHaveListener } = emitter;
      // `.on("eror", …)`: no-dead-handler reports the misspelling.
      if (mayHaveListener || calls.some((call) => misspeltPart(file, call))) continue;
      if (isCrashAcceptable(file, emitter) || isSureToStart(file, emitter)) continue;
      const dropsErrors = node.type !== "Identifier" && hasRole(file, node.callee, "dropsErrors");
      const name = holderName(node);
      context.report({
        loc: { start: node.loc.start, end: nameEnd(node) },
        messageId: dropsErrors ? "dropped" : isPiped(emitter) ? "piped" : "unheard",
        data: { emitter: name ? `\`${name}\`` : "this" },
        ...offer(context, ...listenerFixes(file, emitter)),
      });
    }
  },
});

function nameEnd(node: Emitter["node"]): Ast.Position {
  if (node.type !== "Identifier") return node.callee.loc.end;
  return { line: node.loc.start.line, column: node.loc.start.column + node.name.length };
}

function isPiped({ calls, values }: Emitter): boolean {
  return [...calls, ...values].some((node) => node.type === "CallExpression" && calleeName(node) === "pipe");
}
