import path from "node:path";
import { supportsCause, targetHasCause } from "../analysis/code/target.js";
import { ancestryOf, describeClass, packageErrorOf, type ClassInfo } from "../analysis/errors/classes.js";
import { emptyRejectionsIn, raiseAt } from "../analysis/errors/raises.js";
import { constructorOwner } from "../analysis/errors/signatures.js";
import { recoveringHandlerOf } from "../analysis/flow/local-throws.js";
import { errorCallbacksIn, errorFirstFunctionsIn } from "../analysis/handlers/callbacks.js";
import { isCaughtError } from "../analysis/handlers/caught-error.js";
import { isOnlyForMissingError } from "../analysis/handlers/guards.js";
import {
  describeCaught,
  enclosingHandler,
  handlerAt,
  handlersIn,
  isShared,
  parameterName,
  type ErrorReceiver,
} from "../analysis/handlers/handlers.js";
import { followHandler } from "../analysis/handlers/paths.js";
import { saysToWithhold } from "../analysis/handlers/reasons.js";
import { passesErrorOn } from "../analysis/handlers/recovery.js";
import { wrapsIn, type Wrap } from "../analysis/handlers/wraps.js";
import type { Ast, Node } from "../core/ast.js";
import { cached } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { RuleContext } from "../core/file.js";
import { dottedName, isNamedIn, propertyNamed } from "../core/names.js";
import { choice, nameList } from "../core/options.js";
import { contains, enclosingFunction } from "../core/syntax.js";
import { nameCaughtError } from "../fixes/bindings.js";
import { directiveMessage, disabledPlace, honourDirectives, isNamedInDirective } from "../fixes/core-directives.js";
import { appendArguments, propertyText } from "../fixes/lists.js";
import { offer, reportTogether, type Safety } from "../fixes/policy.js";
import { hazardOfCause, hazardOfClass, type CauseHazard } from "./require-cause/hazards.js";
import { lostCauseOf, type LostCause } from "./require-cause/lost-causes.js";
import { assignCause, needsCast, needsCauseInTarget, passCause, withholdCause } from "./require-cause/pass-cause.js";
import { otherErrorReceiversIn, widerWrapsIn } from "./require-cause/wider-wraps.js";

const coreRule = "preserve-caught-error";

export default createRule({
  name: "require-cause",
  triggers: [handlersIn, errorFirstFunctionsIn, errorCallbacksIn],
  meta: {
    type: "problem",
    docs: {
      description: "Require an error raised in a handler to keep the caught error as its cause",
      preset: "recommended",
      strictOptions: { raises: "all" },
    },
    fixes: "safe",
    options: {
      raises: choice(
        ["direct", "all"],
        "Whether to check the errors of listeners, callbacks, factories and results too.",
      ),
      allow: nameList("The classes that carry no cause, such as those of 4xx responses."),
    },
    messages: {
      missing: "This {{errorClass}} loses {{caught}}. Pass {{mend}}.",
      secret:
        "This {{errorClass}} loses {{caught}}, which may hold a secret. Pass {{refusal}} to withhold it on purpose, or {{mend}} if it is safe to show.",
      unseen:
        "This {{errorClass}} loses {{caught}}. Add {{option}}, in its constructor if that takes a cause, or with `Object.assign`.",
      takesNone:
        "This {{errorClass}} loses {{caught}}. Add {{option}} with `Object.assign`, since its constructor takes no cause.",
      ownTakesNone:
        "This {{errorClass}} loses {{caught}}, since its constructor takes no cause. Give it one in {{classFile}}, and then pass {{option}}.",
      ownUnclear:
        "This {{errorClass}} loses {{caught}}. Its constructor, in {{classFile}}, has no parameter that plainly becomes the cause. Give it one, and then pass {{option}}.",
      oldTarget:
        "This {{errorClass}} loses {{caught}}. The target has no `cause` option, so raise `lib` or `ecmaVersion` to ES2022 and pass {{option}}, or else add it with `Object.assign`.",
      misplaced: "Pass {{mend}}: {{errorClass}} ignores an error in this position, so {{caught}} is lost.",
      noMessage: "These options are in the place of the message, so {{caught}} is lost. Put a message before them.",
      partial: "This cause is only a part of {{caught}}. Pass {{mend}}, or its stack is lost.",
      other: "This cause is not {{caught}}, which is lost. Pass {{mend}}, and keep this value in another property.",
      dropped:
        "{{errorClass}} never passes this cause on. Call `super(message, options)` in its constructor, or {{caught}} is lost.",
      nothing: "Write `{{callee}}({{name}})`: this rejects with `undefined`, and loses {{caught}}.",
      rejectWithError: "Reject with `{{name}}`. Caution: callers now get the error in place of `undefined`.",
      passInCallback: "Pass {{mend}}. This exposes the error to whatever gets the new one.",
      passCause: "Pass {{mend}}.",
      replaceCause: "Pass {{mend}}. Code that reads this cause will get an error in place of the present value.",
      passDespiteUrl: "Pass {{mend}}. This can expose the whole URL, with any password in it.",
      passDespiteRedaction: "Pass {{mend}}. This can expose the text that the handler redacts or holds back.",
      passDespiteCredentials: "Pass {{mend}}. This can expose the request's headers, with any token in them.",
      passCast: "Pass {{mend}}, cast to `Error`. The caught value may not be an error.",
      directive: directiveMessage,
      passDespiteComment: "Pass {{mend}}. This exposes the error, so first read the comment here.",
      passUsedCause: "Pass {{mend}}. This can change the message or JSON: the class does more than store the cause.",
      passUnreadCause: "Pass {{mend}}. This can change the message or response: the class's code cannot be read.",
      passToPackage: "Pass {{mend}}. Whatever logs or formats this error can then show the cause.",
      guessCause: "Pass {{mend}}. This does nothing unless {{errorClass}} takes a cause there.",
      assignCause: "Add {{option}} with `Object.assign`. It is enumerable, so it will show in JSON.",
      withholdCause: "Pass {{refusal}} to drop the caught error on purpose.",
    },
  },
  check(context, file, options) {
    const isWide = options.raises === "all";
    const receivers = isWide ? [...handlersIn(file), ...otherErrorReceiversIn(file)] : handlersIn(file);
    const reports = receivers.flatMap((handler) =>
      (isWide ? widerWrapsIn(handler) : wrapsIn(handler)).flatMap((wrap) => {
        // The core rule reports the `throw` or the `catch`, and people also put its comment above the `try`.
        const others = [wrap.raise.node, handler.node, handler.node.parent].map(({ loc }) => loc);
        const loss = lostCauseOf(handler, wrap) ?? causeUnderDirective(context, handler, wrap, others);
        if (!loss || endsInHandler(handler, wrap)) return [];
        const loc = "node" in loss ? loss.node.loc : { start: wrap.node.loc.start, end: wrap.node.callee.loc.end };
        const places = [loc, ...others];
        if (honourDirectives(context, coreRule, places)) return [];
        const disabled = disabledPlace(context, places);
        if (!disabled && (saysToWithhold(handler) || isAllowed(options.allow, wrap))) return [];
        const data = wordsFor(handler, wrap, loss);
        return {
          loc: disabled ?? loc,
          messageId: messageFor(handler, wrap, loss),
          data,
          fixes: (disabled ? [] : fixesFor(handler, wrap, loss)).map((fix) => ({ ...fix, data })),
        } as const;
      }),
    );
    reportTogether(context, reports);

    for (const node of emptyRejectionsIn(file)) {
      const handler = enclosingHandler(file, node);
      if (!handler || !isLostAt(handler, node)) continue;
      const caught = nameCaughtError(handler, node);
      const data = {
        caught: describeCaught(handler),
        callee: dottedName(node.callee),
        name: caught?.name ?? "error",
      };
      const edits =
        caught && !onlyRejects(handler, node)
          ? [...caught.edits, ...appendArguments(file, node, [caught.name])]
          : undefined;
      const fix = { safety: "guess", messageId: "rejectWithError", data, edits } as const;
      context.report({ node, messageId: "nothing", data, ...offer(context, fix) });
    }
  },
});

/** The core rule also reports `{ cause: copy(error) }`, which this one accepts. Under a directive for that rule it
 * counts as lost, so that ESLint does not delete the directive as unused. */
function causeUnderDirective(
  context: RuleContext,
  handler: ErrorReceiver,
  { node }: Wrap,
  places: Ast.SourceLocation[],
): LostCause | undefined {
  const options = node.arguments.at(-1);
  const cause = options?.type === "ObjectExpression" ? propertyNamed(options, "cause")?.value : undefined;
  if (!cause || isCaughtError(handler, cause)) return undefined;
  return isNamedInDirective(context, coreRule, [cause.loc, ...places])
    ? { how: "other", node: cause, slot: "unknown" }
    : undefined;
}

/** A handler that has shown or stored the error may reject with nothing, only to say that it failed. */
function isLostAt(handler: ErrorReceiver, rejection: Node): boolean {
  return !isOnlyForMissingError(handler, rejection) && !saysToWithhold(handler) && !hasPassedErrorOn(handler);
}

/** `.catch(() => Promise.reject())` would do nothing once it had the error. Outside `async`, a `catch` still makes a promise. */
function onlyRejects(handler: ErrorReceiver, rejection: Ast.CallExpression): boolean {
  const isAsync = handler.node.type !== "CatchClause" || enclosingFunction(rejection)?.async === true;
  return (
    isAsync &&
    dottedName(rejection.callee) === "Promise.reject" &&
    followHandler(handler).steps.every((step) => contains(step, rejection))
  );
}

const hasPassedErrorOn = cached((handler: ErrorReceiver) =>
  followHandler(handler).steps.some((step) => !raiseAt(handler.file, step) && passesErrorOn(handler, step)),
);

/** A subclass of a listed class counts too, unless that is a built-in, which would take in every error. */
function isAllowed(names: readonly string[], { node, errorClass }: Wrap): boolean {
  const isListed = ({ origin, name }: ClassInfo) => origin !== "builtin" && names.includes(name ?? "");
  return names.length > 0 && (isNamedIn(names, node.callee) || [...ancestryOf(errorClass)].some(isListed));
}

/** What failed before a callback is out of sight, so nothing shows whether its error is harmless. */
function hazardOf({ file, node }: ErrorReceiver, wrap: Wrap) {
  const handler = handlerAt(file, node);
  return handler ? hazardOfCause(handler, wrap) : hazardOfClass(wrap);
}

/** The suggestion to pass the cause despite each sign of a secret. Withholding it comes first. */
const despiteSecret = new Map<
  CauseHazard | undefined,
  "passDespiteUrl" | "passDespiteRedaction" | "passDespiteCredentials"
>([
  ["url", "passDespiteUrl"],
  ["redacted", "passDespiteRedaction"],
  ["switched", "passDespiteRedaction"],
  ["credentials", "passDespiteCredentials"],
]);

function messageFor(handler: ErrorReceiver, wrap: Wrap, loss: LostCause) {
  const { file } = handler;
  const { errorClass } = wrap;
  if (loss.how === "misplaced" && !supportsCause(file)) return "oldTarget";
  if (loss.how !== "missing") return loss.how;
  const isOwn = constructorOwner(errorClass).origin === "source";
  if (loss.slot === "unknown") return isOwn ? "ownUnclear" : "unseen";
  if (loss.slot === "none") return isOwn ? "ownTakesNone" : supportsCause(file) ? "takesNone" : "oldTarget";
  if (!supportsCause(file) && needsCauseInTarget(errorClass)) return "oldTarget";
  return despiteSecret.has(hazardOf(handler, wrap)) ? "secret" : "missing";
}

function wordsFor(handler: ErrorReceiver, { node, errorClass }: Wrap, loss: LostCause) {
  const name = nameCaughtError(handler, node)?.name ?? parameterName(handler) ?? "error";
  const asOption = (key: string, value: string) => `\`{ ${propertyText(key, value)} }\``;
  const slot = "slot" in loss && typeof loss.slot === "object" ? loss.slot : undefined;
  const inSlot = (value: string) =>
    slot && !slot.key ? `\`${value}\` as argument ${slot.index + 1}` : asOption(slot?.key ?? "cause", value);
  const { cwd, filename } = constructorOwner(errorClass).file;
  return {
    classFile:
      filename === handler.file.filename ? "this file" : path.relative(cwd, filename).replaceAll(path.sep, "/"),
    caught: describeCaught(handler),
    errorClass: errorClass.name ? describeClass(errorClass) : "error",
    option: asOption("cause", name),
    mend: inSlot(name),
    refusal: inSlot("undefined"),
  };
}

/** The fixes of one report, the likeliest first. */
function fixesFor(handler: ErrorReceiver, wrap: Wrap, loss: LostCause) {
  const edits = passCause(handler, wrap, loss);
  const pass = <const Id extends string>(safety: Safety, messageId: Id) => ({ safety, messageId, edits });
  const assign = { safety: "guess", messageId: "assignCause", edits: assignCause(handler, wrap, loss) } as const;
  const withhold = { safety: "guess", messageId: "withholdCause", edits: withholdCause(handler, wrap, loss) } as const;

  const hazard = hazardOf(handler, wrap);
  const despite = despiteSecret.get(hazard);
  if (despite) return [withhold, pass("guess", despite)];
  if (!edits || ("slot" in loss && loss.slot === "unknown")) return [assign, pass("guess", "guessCause")];
  if (hazard === "fetch") return [pass("guess", "passDespiteUrl"), withhold];
  if (hazard === "comment") return [pass("guess", "passDespiteComment"), withhold];
  if (hazard === "doesMore") return [pass("guess", "passUsedCause"), assign];
  const isOfPackage = hazard === "unread" && [...ancestryOf(wrap.errorClass)].some(packageErrorOf);
  if (hazard === "unread" && !isOfPackage) return [pass("unsafe", "passUnreadCause"), assign];
  const catchHandler = handlerAt(handler.file, handler.node);
  if (!catchHandler || isShared(catchHandler)) return [pass("guess", "passInCallback")];
  if (loss.how === "partial") return [pass("unsafe", "replaceCause")];
  if (needsCast(handler, loss)) return [pass("unsafe", "passCast")];
  if (isOfPackage) return [pass("unsafe", "passToPackage")];
  const mayNotCompile = needsCauseInTarget(wrap.errorClass) && targetHasCause(handler.file) !== true;
  return [pass(mayNotCompile ? "unsafe" : "safe", "passCause")];
}

/** Whether a `try` inside the handler takes the new error and keeps it, so that it never replaces the caught one. */
function endsInHandler({ file, body }: ErrorReceiver, { raise }: Wrap): boolean {
  const recovering = raise.node.type === "ThrowStatement" ? recoveringHandlerOf(file, raise.node) : undefined;
  return recovering !== undefined && contains(body, recovering.node);
}
