import { supportsCause } from "../analysis/code/target.js";
import { describeClass } from "../analysis/errors/classes.js";
import { handlerThatKeeps } from "../analysis/flow/local-throws.js";
import { usesProperty } from "../analysis/handlers/caught-error.js";
import { describeCaught, handlersIn, parameterName, type Handler } from "../analysis/handlers/handlers.js";
import { wrapsIn, type Wrap } from "../analysis/handlers/wraps.js";
import { createRule } from "../core/create-rule.js";
import { onFile, type File } from "../core/file.js";
import { contains } from "../core/syntax.js";
import { handlerTriggers } from "../core/triggers.js";
import { nameCaughtError } from "../fixes/bindings.js";
import { propertyText } from "../fixes/lists.js";
import { reportTogether, type Safety } from "../fixes/policy.js";
import { hazardOfCause } from "./require-cause/hazards.js";
import { lossOfCause, type Loss } from "./require-cause/losses.js";
import { assignCause, passCause, withholdCause } from "./require-cause/pass-cause.js";

export default createRule({
  name: "require-cause",
  triggers: handlerTriggers,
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
      missing: "This {{errorClass}} loses {{caught}}{{andStack}}. Pass {{mend}}.",
      unseen:
        "This {{errorClass}} loses {{caught}}{{andStack}}. Add {{option}}, in its constructor if that takes a cause, or with `Object.assign`.",
      takesNone:
        "This {{errorClass}} loses {{caught}}{{andStack}}. Its constructor takes no cause: make it take {{option}}, or add that with `Object.assign`.",
      oldTarget:
        "This {{errorClass}} loses {{caught}}{{andStack}}. The target has no `cause` option: raise `lib` or `ecmaVersion` to ES2022 and pass {{option}}, or add that with `Object.assign`.",
      misplaced: "{{errorClass}} ignores an error in this position, so {{caught}} is lost. Pass {{mend}}.",
      partial: "This cause is only a part of {{caught}}, so its stack is lost. Pass {{mend}}.",
      other: "This cause is not {{caught}}, which is lost. Pass {{mend}}, and keep this value in another property.",
      dropped:
        "{{errorClass}} never passes this cause on, so {{caught}} is lost. Call `super(message, options)` in its constructor.",
      passCause: "Pass {{mend}}.",
      replaceCause: "Pass {{mend}}. Code that reads this cause will get an error in place of the present value.",
      passDespiteUrl: "Pass {{mend}}. This can expose the whole URL, with any password in it.",
      passDespiteComment: "Pass {{mend}}. This exposes the error, so first read the handler's comment.",
      passUsedCause: "Pass {{mend}}. This can change the message or JSON: the class does more than keep it.",
      passUnreadCause: "Pass {{mend}}. This can change the message or response: the class's code is out of sight.",
      guessCause: "Pass {{mend}}. This does nothing unless {{errorClass}} takes a cause there.",
      assignCause: "Add {{option}} with `Object.assign`. It is enumerable, so it will show in JSON.",
      withholdCause: "Pass `{ cause: undefined }` to drop the caught error on purpose.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      const reports = handlersIn(file).flatMap((handler) =>
        wrapsIn(handler).flatMap((wrap) => {
          const loss = lossOfCause(handler, wrap);
          if (!loss || endsInHandler(handler, wrap)) return [];
          const data = wordsFor(handler, wrap, loss);
          return {
            loc: "node" in loss ? loss.node.loc : { start: wrap.node.loc.start, end: wrap.node.callee.loc.end },
            messageId: messageFor(file, loss),
            data,
            fixes: fixesFor(handler, wrap, loss).map((fix) => ({ ...fix, data })),
          } as const;
        }),
      );
      reportTogether(context, file, reports);
    });
  },
});

function messageFor(file: File, loss: Loss) {
  if (loss.how === "misplaced" && !supportsCause(file)) return "oldTarget";
  if (loss.how !== "missing") return loss.how;
  if (loss.slot === "unknown") return "unseen";
  const isPositional = loss.slot !== "none" && loss.slot.key === undefined;
  if (!isPositional && !supportsCause(file)) return "oldTarget";
  return loss.slot === "none" ? "takesNone" : "missing";
}

function wordsFor(handler: Handler, { node, errorClass }: Wrap, loss: Loss) {
  const name = nameCaughtError(handler, node)?.name ?? parameterName(handler) ?? "error";
  const asOption = (key: string) => `\`{ ${propertyText(key, name)} }\``;
  const slot = "slot" in loss && typeof loss.slot === "object" ? loss.slot : undefined;
  return {
    caught: describeCaught(handler),
    andStack: usesProperty(handler, "stack") ? "" : " and its stack",
    errorClass: errorClass.name ? describeClass(errorClass) : "error",
    option: asOption("cause"),
    mend: slot && !slot.key ? `\`${name}\` as argument ${slot.index + 1}` : asOption(slot?.key ?? "cause"),
  };
}

/** The fixes of one report, the likeliest first. */
function fixesFor(handler: Handler, wrap: Wrap, loss: Loss) {
  const edits = passCause(handler, wrap, loss);
  const pass = <const Id extends string>(safety: Safety, messageId: Id) => ({ safety, messageId, edits });
  const assign = { safety: "guess", messageId: "assignCause", edits: assignCause(handler, wrap, loss) } as const;
  const withhold = { safety: "guess", messageId: "withholdCause", edits: withholdCause(handler, wrap, loss) } as const;

  const hazard = hazardOfCause(handler, wrap);
  if (hazard === "url") return [withhold, pass("guess", "passDespiteUrl")];
  if (!edits || ("slot" in loss && loss.slot === "unknown")) return [assign, pass("guess", "guessCause")];
  if (hazard === "fetch") return [pass("guess", "passDespiteUrl"), withhold];
  if (hazard === "comment") return [pass("guess", "passDespiteComment"), withhold];
  if (hazard === "doesMore") return [pass("guess", "passUsedCause"), assign];
  if (hazard === "unread") return [pass("unsafe", "passUnreadCause"), assign];
  return [loss.how === "partial" ? pass("unsafe", "replaceCause") : pass("safe", "passCause")];
}

/** Whether a `try` inside the handler takes the new error and keeps it, so that it never replaces the caught one. */
function endsInHandler({ file, body }: Handler, { raise }: Wrap): boolean {
  const keeper = raise.node.type === "ThrowStatement" ? handlerThatKeeps(file, raise.node) : undefined;
  return keeper !== undefined && contains(body, keeper.node);
}
