import { isText } from "../analysis/code/text.js";
import { resolve } from "../analysis/code/variables.js";
import {
  classNamesIn,
  describeClass,
  errorConstruction,
  isAmbient,
  possibleErrorsIn,
  type ClassInfo,
} from "../analysis/errors/classes.js";
import { constructorDeclarations } from "../analysis/errors/constructors.js";
import { carriesCaughtError, isCaughtError } from "../analysis/handlers/caught-error.js";
import { enclosingHandler } from "../analysis/handlers/handlers.js";
import { stacklessCopiesIn } from "../analysis/handlers/stackless-copies.js";
import { wrapsIn } from "../analysis/handlers/wraps.js";
import type { Invocation, Node } from "../core/ast.js";
import { inherited } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, dottedName, soundsLikeError } from "../core/names.js";
import { reportOverlaps } from "../core/options.js";
import { unwrap } from "../core/syntax.js";
import { replace } from "../fixes/edits.js";
import { propertyText } from "../fixes/lists.js";
import { offer } from "../fixes/policy.js";
import { standardErrors } from "../known/error-classes.js";
import { ignoredArgument } from "./no-ignored-error-argument/ignored-arguments.js";
import { fixesForIgnoredArgument } from "./no-ignored-error-argument/keep-argument.js";

export default createRule({
  name: "no-ignored-error-argument",
  triggers: [invocationsWithExtrasIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow an argument that a built-in error's constructor ignores",
      preset: "correctness",
      recommendedOptions: { reportOverlaps: false },
    },
    fixes: "unsafe",
    options: { reportOverlaps: reportOverlaps("`require-cause`") },
    messages: {
      value: "{{errorClass}} ignores this argument. Put it in the message, as in `… ${{{value}}}`.",
      format:
        "{{errorClass}} ignores this argument, and leaves `{{placeholder}}` as it is. Write `${{{value}}}` in the message.",
      error: "{{errorClass}} ignores an error in this position, so it is lost. Pass `{ {{option}} }`.",
      object: "{{errorClass}} reads only `cause` here, so this data is lost. Use `Object.assign(error, { … })`.",
      extra: "{{errorClass}} ignores every argument after its options. Use `Object.assign(error, { … })` for data.",
      members:
        "`AggregateError` takes its errors first, so this text is split into letters. Pass the errors, then the message.",
      swap: "Put the errors first, and the message second.",
      join: "Write it into the message. Caution: whoever is shown the message now sees the value.",
      passCause: "Pass `{ {{option}} }`. Caution: whoever logs the new error now sees this one too.",
      assign: "Add the data with `Object.assign`. Caution: it is enumerable, so it will show in JSON.",
    },
  },
  check(context, file, options) {
    for (const node of invocationsWithExtrasIn(file)) {
      const error = errorConstruction(file, node);
      const messageIndex = error && builtinMessageIndex(error.errorClass);
      const [first, second] = node.arguments;
      if (messageIndex === 1 && first && isText(file, resolve(file, first))) {
        const text = (argument: Node) => file.sourceCode.getText(argument);
        const canSwap =
          second &&
          second.type !== "SpreadElement" &&
          !isText(file, resolve(file, second)) &&
          unwrap(second).type !== "ObjectExpression";
        const edits = canSwap ? [replace(first, text(second)), replace(second, text(first))] : undefined;
        context.report({
          node: first,
          messageId: "members",
          ...offer(context, { safety: "guess", messageId: "swap", edits }),
        });
        continue;
      }
      const ignored = messageIndex === undefined ? undefined : ignoredArgument(file, node, messageIndex);
      if (!error || !ignored || (!options.reportOverlaps && isLostCause(file, node, ignored.node))) continue;
      const text = dottedName(ignored.node);
      const data = {
        errorClass: describeClass(error.errorClass),
        value: text ?? "value",
        option: propertyText("cause", text ?? "error"),
        placeholder: ignored.placeholder,
      };
      context.report({
        node: ignored.node,
        messageId: ignored.kind,
        data,
        ...offer(context, ...fixesForIgnoredArgument(file, node, ignored).map((fix) => ({ ...fix, data }))),
      });
    }
  },
});

/** Where the message goes, if the arguments reach a built-in constructor untouched. */
const builtinMessageIndex = inherited<ClassInfo, number | undefined>(
  (info) => info.parent,
  (info, index) => {
    if (info.origin === "builtin") return standardErrors.get(info.name);
    return info.origin === "source" && constructorDeclarations(info).length === 0 && !isAmbient(info)
      ? index
      : undefined;
  },
);

/** Whether a handler raises this error with the caught one, or its text, as the argument. `require-cause` reports that. */
function isLostCause(file: File, construction: Node, argument: Node): boolean {
  const handler = enclosingHandler(file, construction);
  if (!handler || !wrapsIn(handler).some(({ node }) => node === construction)) return false;
  const isInOptions = unwrap(argument).type === "ObjectExpression" && carriesCaughtError(handler, argument);
  return (
    isInOptions || isCaughtError(handler, argument) || stacklessCopiesIn(handler, argument).includes(unwrap(argument))
  );
}

/** To read the file of every class that is given two arguments would cost too much, so the name must suggest an error. */
function invocationsWithExtrasIn(file: File): Invocation[] {
  return possibleErrorsIn(file).filter(
    (node) =>
      (node.arguments.length > 1 || calleeName(node) === "AggregateError") &&
      (node.parent.type === "ThrowStatement" || mayBeErrorName(file, calleeName(node))),
  );
}

function mayBeErrorName(file: File, name: string | undefined): boolean {
  return name === "Error" || soundsLikeError(name) || classNamesIn(file).has(name);
}
