import { handlersIn } from "../analysis/handlers/handlers.js";
import { createRule } from "../core/create-rule.js";
import { offer } from "../fixes/policy.js";
import { repeatedCleanUp } from "./prefer-finally/clean-up.js";
import { moveToFinally } from "./prefer-finally/move-to-finally.js";

export default createRule({
  name: "prefer-finally",
  triggers: [handlersIn],
  meta: {
    type: "suggestion",
    docs: { description: "Prefer `finally` to clean-up that is repeated in a rethrowing handler", preset: "strict" },
    fixes: "unsafe",
    messages: {
      repeated:
        "This clean-up is repeated on line {{line}}. Write it once, in {{place}}, so that it runs on every path.",
      move: "Move the clean-up to `finally`. Caution: it now runs last, and the handler no longer catches its errors.",
    },
  },
  check(context, file) {
    for (const handler of handlersIn(file)) {
      const cleanUp = repeatedCleanUp(handler);
      const [first, last] = [cleanUp?.onFailure[0], cleanUp?.onFailure.at(-1)];
      if (!cleanUp || !first || !last) continue;
      const isClause = handler.kind === "clause";
      const edits = isClause ? moveToFinally(handler, cleanUp) : undefined;
      context.report({
        loc: { start: first.loc.start, end: last.loc.end },
        messageId: "repeated",
        data: { line: cleanUp.onSuccess[0]?.loc.start.line, place: isClause ? "`finally`" : "`.finally()`" },
        ...offer(context, { safety: "unsafe", messageId: "move", edits }),
      });
    }
  },
});
