import { resolve } from "../../analysis/code/variables.js";
import { emittersIn, misspeltPart } from "../../analysis/flow/emitters.js";
import type { File } from "../../core/file.js";
import { calleeName, stringValue } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";
import { insertBefore, replace } from "../../fixes/edits.js";
import { quoted } from "../../fixes/style.js";
import type { DeadHandler } from "./dead-handler.js";

/** `stream.on("err", …)` and `stream.onError(…)`, where `stream.on("error", …)` was meant. */
export function misspeltListenersIn(file: File): DeadHandler[] {
  const calls = new Set(emittersIn(file).flatMap((emitter) => emitter.calls));
  return [...calls].flatMap((call) => {
    const part = misspeltPart(file, call);
    const callee = unwrap(call.callee);
    const [first, second] = call.arguments;
    if (!part || !first || callee.type !== "MemberExpression") return [];
    const event = quoted(file, "error");
    const edits =
      part === "event"
        ? [replace(first, event)]
        : [
            replace(callee.property, callee.computed ? quoted(file, "on") : "on"),
            ...(second ? [] : [insertBefore(first, `${event}, `)]),
          ];
    const isInParentheses = file.sourceCode.getTokenBefore(first, { skip: 1 })?.value === "(";
    return {
      loc: (part === "event" ? first : callee.property).loc,
      messageId: part,
      name: part === "event" ? stringValue(resolve(file, first)) : calleeName(call),
      fixes: [{ safety: "unsafe", messageId: "listen", edits: isInParentheses ? undefined : edits }],
    };
  });
}
