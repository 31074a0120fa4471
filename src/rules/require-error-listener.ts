import { processListeners } from "../analysis/code/process-listeners.js";
import { hasRole } from "../analysis/code/roles.js";
import { isTestCode } from "../analysis/code/test-code.js";
import { resolve } from "../analysis/code/variables.js";
import { emittersIn, misspeltPart, type Emitter } from "../analysis/flow/emitters.js";
import type { Ast } from "../core/ast.js";
import { cached } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import { onFile, type File } from "../core/file.js";
import { calleeName, dottedName, propertyNamed } from "../core/names.js";
import { enclosingBoundary } from "../core/syntax.js";
import { offer } from "../fixes/policy.js";
import { holderName, listenerFixes } from "./require-error-listener/add-listener.js";

export default createRule({
  name: "require-error-listener",
  triggers: ["import", "require"],
  meta: {
    type: "problem",
    docs: {
      description: "Require an `error` listener on streams, sockets, child processes and clients",
      preset: "correctness",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      unheard:
        'If {{emitter}} fails, the process crashes: nothing listens for its errors. Add `.on("error", …)` to it. No `try` or promise catches them.',
      piped:
        'If {{emitter}} fails, the process crashes: `pipe` passes no errors on. Add `.on("error", …)` to this stream itself, or use `stream.pipeline`.',
      dropped: 'If {{emitter}} fails, nobody is told: nothing listens for its errors. Add `.on("error", …)` to it.',
      reject: 'Add `.on("error", {{name}})`. Caution: the promise can now reject, and its callers must handle that.',
      callBack: 'Add `.on("error", {{name}})`. Caution: another listener may then call `{{name}}` a second time.',
      log: "Add a listener that logs with `{{name}}(…)`. Caution: the program now runs on after the failure.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const emitter of emittersIn(file)) {
        const { node, calls, mayBeHeard } = emitter;
        // A misspelt listener is the same fault, and no-dead-handler points at it.
        if (mayBeHeard || calls.some((call) => misspeltPart(file, call))) continue;
        if (mayCrash(file, emitter) || isSureToStart(file, emitter)) continue;
        const isQuiet = node.type !== "Identifier" && hasRole(file, node.callee, "dropsErrors");
        const name = holderName(node);
        context.report({
          loc: { start: node.loc.start, end: nameEnd(node) },
          messageId: isQuiet ? "dropped" : isPiped(emitter) ? "piped" : "unheard",
          data: { emitter: name ? `\`${name}\`` : "this" },
          ...offer(file, ...listenerFixes(file, node)),
        });
      }
    });
  },
});

function nameEnd(node: Emitter["node"]): Ast.Position {
  if (node.type !== "Identifier") return node.callee.loc.end;
  return { line: node.loc.start.line, column: node.loc.start.column + node.name.length };
}

function isPiped({ calls, values }: Emitter): boolean {
  return [...calls, ...values].some((node) => node.type === "CallExpression" && calleeName(node) === "pipe");
}

/** Whether a crash is a fair way to fail: in a test or a script, or where the file sees to uncaught errors. */
function mayCrash(file: File, { node, values }: Emitter): boolean {
  if (isTestCode(file, node) || isProgram(file)) return true;
  // A module may also make an emitter as it loads, for its functions to use.
  return !enclosingBoundary(node) && !(hasExports(file) && values.some((value) => enclosingBoundary(value)));
}

/** A shell, or Node itself, is always there. Such a child fails for a bad `cwd`, an abort or a late message. */
function isSureToStart(file: File, { node, calls }: Emitter): boolean {
  if (node.type === "Identifier" || calls.some((call) => calleeName(call) === "send")) return false;
  const values = node.arguments.map((argument) => resolve(file, argument));
  const options = values.findLast((value) => value.type === "ObjectExpression");
  const sets = (key: string) => {
    const value = options && propertyNamed(options, key)?.value;
    return !!value && !(value.type === "Literal" && !value.value);
  };
  if (sets("cwd") || sets("signal")) return false;
  if (!hasRole(file, node.callee, "startsProgram")) return hasRole(file, node.callee, "startsNode");
  return sets("shell") || (!!values[0] && dottedName(values[0]) === "process.execPath");
}

const isProgram = cached(
  (file: File) => file.sourceCode.text.startsWith("#!") || processListeners(file, "uncaughtException").length > 0,
);

const hasExports = cached(({ sourceCode }: File) =>
  sourceCode.ast.tokens.some(({ value }) => value === "export" || value === "exports"),
);
