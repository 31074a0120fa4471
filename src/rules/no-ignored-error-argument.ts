import {
  classNamesIn,
  describeClass,
  errorClassesIn,
  errorConstruction,
  isAmbient,
  type ClassInfo,
} from "../analysis/errors/classes.js";
import { constructorDeclarations } from "../analysis/errors/constructors.js";
import { carriesCaughtError, isCaughtError } from "../analysis/handlers/caught-error.js";
import { enclosingHandler } from "../analysis/handlers/handlers.js";
import { standInsFor } from "../analysis/handlers/stand-ins.js";
import { wrapsIn } from "../analysis/handlers/wraps.js";
import { typesOf } from "../analysis/types/checker.js";
import { inheritsConstructor } from "../analysis/types/subclasses.js";
import type { Invocation, Node } from "../core/ast.js";
import { inherited } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import { onFile, type File } from "../core/file.js";
import { calleeName, dottedName, soundsLikeError } from "../core/names.js";
import { unwrap } from "../core/syntax.js";
import { lookupFrom } from "../core/triggers.js";
import { invocationsNamed } from "../core/watches.js";
import { propertyText } from "../fixes/lists.js";
import { offer } from "../fixes/policy.js";
import { standardErrors } from "../known/error-classes.js";
import { ignoredArgument } from "./no-ignored-error-argument/ignored-arguments.js";
import { keepingFixes } from "./no-ignored-error-argument/keep-argument.js";

const builtinCallsIn = invocationsNamed(...standardErrors.keys());

const errorsWithExtrasIn = lookupFrom([builtinCallsIn, "constructions"], (file: File) => {
  const builtins = builtinCallsIn(file).filter((node) => node.arguments.length > 1);
  const others = subclassConstructionsIn(file);
  return others.length > 0 ? [...new Set([...builtins, ...others])] : builtins;
});

export default createRule({
  name: "no-ignored-error-argument",
  triggers: [errorsWithExtrasIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow an argument that a built-in error's constructor ignores", preset: "correctness" },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      value: "{{errorClass}} ignores this argument. Put it in the message, as in `… ${{{value}}}`.",
      format:
        "{{errorClass}} ignores this argument, and leaves `{{placeholder}}` as it is. Write `${{{value}}}` in the message.",
      error: "{{errorClass}} ignores an error in this position, so it is lost. Pass `{ {{option}} }`.",
      object: "{{errorClass}} reads only `cause` here, so this data is lost. Use `Object.assign(error, { … })`.",
      extra: "{{errorClass}} ignores every argument after its options. Use `Object.assign(error, { … })` for data.",
      join: "Write it into the message. Caution: whoever is shown the message now sees the value.",
      passCause: "Pass `{ {{option}} }`. Caution: whoever logs the new error now sees this one too.",
      assign: "Add the data with `Object.assign`. Caution: it is enumerable, so it will show in JSON.",
    },
  },
  create(context) {
    return onFile(context, (file) => {
      for (const node of errorsWithExtrasIn(file)) {
        const error = errorConstruction(file, node);
        const messageIndex = error && builtinMessageIndex(error.errorClass);
        const ignored = messageIndex === undefined ? undefined : ignoredArgument(file, node, messageIndex);
        if (!error || !ignored || isLostCause(file, node, ignored.node)) continue;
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
          ...offer(context, ...keepingFixes(file, node, ignored).map((fix) => ({ ...fix, data }))),
        });
      }
    });
  },
});

/** The constructions that may be of a subclass whose code is in sight. */
function subclassConstructionsIn(file: File): Invocation[] {
  const isTyped = typesOf(file) !== undefined;
  if (!isTyped && errorClassesIn(file).length === 0) return [];
  return file.constructions.filter((node) => {
    const name = node.arguments.length > 1 ? calleeName(node) : undefined;
    return name !== undefined && (classNamesIn(file).has(name) || (isTyped && soundsLikeError(name)));
  });
}

/** Where the message goes, if the arguments reach a built-in constructor untouched. */
const builtinMessageIndex = inherited<ClassInfo, number | undefined>(
  (info) => info.parent,
  (info, index) => {
    if (info.origin === "builtin") return standardErrors.get(info.name);
    if (info.origin === "local")
      return constructorDeclarations(info).length === 0 && !isAmbient(info) ? index : undefined;
    return info.origin === "typed" && inheritsConstructor(info.declared) ? index : undefined;
  },
);

/** Whether a handler raises this error with the caught one, or its text, as the argument. `require-cause` reports that. */
function isLostCause(file: File, construction: Node, argument: Node): boolean {
  const handler = enclosingHandler(file, construction);
  if (!handler || !wrapsIn(handler).some(({ node }) => node === construction)) return false;
  const isInOptions = unwrap(argument).type === "ObjectExpression" && carriesCaughtError(handler, argument);
  return isInOptions || isCaughtError(handler, argument) || standInsFor(handler, argument).includes(unwrap(argument));
}
