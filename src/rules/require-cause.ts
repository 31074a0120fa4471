import { describeClass } from "../analysis/classes/classes.js";
import { contains } from "../analysis/code/syntax.js";
import { onFile } from "../analysis/file.js";
import { usesProperty } from "../analysis/handlers/caught-error.js";
import { lossOfCause, type Loss } from "../analysis/handlers/causes.js";
import { describeCaught, handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import { handlerThatKeeps } from "../analysis/handlers/local-throws.js";
import { wrapsIn, type Wrap } from "../analysis/handlers/wraps.js";
import { createRule } from "../create-rule.js";
import { passCause } from "../fixes/causes.js";
import { offer } from "../fixes/policy.js";

export default createRule({
  name: "require-cause",
  meta: {
    type: "problem",
    docs: {
      description: "Require an error raised in a handler to keep the caught error as its cause",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      missing: "This {{errorClass}} loses {{caught}}{{andStack}}. Pass it as the cause.",
      takesNone:
        "This {{errorClass}} loses {{caught}}{{andStack}}. Its constructor takes no cause: give it one, or set `cause` before raising.",
      misplaced: "{{errorClass}} ignores an error in this position, so {{caught}} is lost. Pass it as `{ cause }`.",
      partial: "This cause is only a part of {{caught}}, so its stack is lost. Pass the error itself.",
      other:
        "This cause is not {{caught}}, which is lost. Make the error the cause, and keep this value in another property.",
      dropped:
        "{{errorClass}} never passes this cause on, so {{caught}} is lost. Forward it to `super` in the constructor.",
      passCause: "Pass the caught error as the cause.",
      passUsedCause: "Pass the caught error as the cause. Check what else the constructor does with that argument.",
      guessCause: "Pass `{ cause }`. Check that {{errorClass}} takes it there.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const handler of handlersIn(file)) {
        for (const wrap of wrapsIn(handler)) {
          const loss = lossOfCause(handler, wrap);
          if (!loss || endsInHandler(handler, wrap)) continue;
          const data = {
            caught: describeCaught(handler),
            andStack: usesProperty(handler, "stack") ? "" : " and its stack",
            errorClass: wrap.errorClass.name ? describeClass(wrap.errorClass) : "error",
          };
          const edits = passCause(handler, wrap, loss);
          context.report({
            loc: "node" in loss ? loss.node.loc : { start: wrap.node.loc.start, end: wrap.node.callee.loc.end },
            messageId: loss.how === "missing" && loss.slot === "none" ? "takesNone" : loss.how,
            data,
            ...offer(file, { ...tierOf(loss), data, edits }),
          });
        }
      }
    });
  },
});

function tierOf(loss: Loss) {
  const slot = "slot" in loss ? loss.slot : undefined;
  if (slot === "unknown") return { safety: "guess", messageId: "guessCause" } as const;
  if (typeof slot === "object" && slot.doesMore) return { safety: "guess", messageId: "passUsedCause" } as const;
  return { safety: "safe", messageId: "passCause" } as const;
}

/** Whether a `try` inside the handler takes the new error and keeps it, so that it never replaces the caught one. */
function endsInHandler({ file, body }: Handler, { raise }: Wrap): boolean {
  const keeper = raise.node.type === "ThrowStatement" ? handlerThatKeeps(file, raise.node) : undefined;
  return keeper !== undefined && contains(body, keeper.node);
}
