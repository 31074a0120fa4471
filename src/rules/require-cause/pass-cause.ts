import { referencedName } from "../../analysis/code/annotated-results.js";
import { isPure } from "../../analysis/code/effects.js";
import { isTypeChecked, isTypeScript, supportsCause } from "../../analysis/code/target.js";
import { alternativesOf } from "../../analysis/code/values.js";
import { findVariable } from "../../analysis/code/variables.js";
import { refusesLateCause } from "../../analysis/errors/cause-uses.js";
import { classOf, packageErrorOf, type ClassInfo } from "../../analysis/errors/classes.js";
import { assignTarget } from "../../analysis/errors/raised-errors.js";
import { constructorOwner } from "../../analysis/errors/signatures.js";
import { isCaughtError, isCaughtMessage } from "../../analysis/handlers/caught-error.js";
import { testsIn } from "../../analysis/handlers/conditions.js";
import type { ErrorTest } from "../../analysis/handlers/error-tests.js";
import type { ErrorReceiver } from "../../analysis/handlers/handlers.js";
import { stacklessCopiesIn } from "../../analysis/handlers/stackless-copies.js";
import { writesToWrap, type Wrap } from "../../analysis/handlers/wraps.js";
import type { CauseSlot } from "../../analysis/types/slots.js";
import type { Invocation, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { propertyNamed, stringValue } from "../../core/names.js";
import { annotationOf, unwrap, withWrappers } from "../../core/syntax.js";
import { nameCaughtError } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { appendArguments, appendProperty, fillSlot, propertyText } from "../../fixes/lists.js";
import { quoted, separatorFor } from "../../fixes/style.js";
import type { LostCause } from "./lost-causes.js";

/** Gives the caught error to a wrap's constructor. For one that cannot be seen, it joins a last object, if any. */
export function passCause(handler: ErrorReceiver, wrap: Wrap, loss: LostCause): Edit[] | undefined {
  const { file } = handler;
  if (loss.how === "dropped" || loss.how === "other" || loss.how === "noMessage") return undefined;
  if (loss.how === "misplaced") {
    return supportsCause(file) ? [insertBefore(loss.node, "{ cause: "), insertAfter(loss.node, " }")] : undefined;
  }
  const slot = loss.slot === "unknown" ? guessedSlot(wrap) : loss.slot;
  if (slot === "none" || (needsCauseInTarget(wrap.errorClass) && !supportsCause(file)) || setsCauseLater(wrap))
    return undefined;

  const caught = nameCaughtError(handler, wrap.node);
  if (!caught || slot.accepts === "unsure") return undefined;
  const isCast = needsCast(handler, loss);
  if (isCast && !canCast(handler)) return undefined;
  const value = isCast ? `${caught.name} as Error` : caught.name;
  const edits =
    loss.how === "partial" ? replaceText(handler, loss.node, value) : writeCause(file, wrap.node, slot, value);
  return edits && [...caught.edits, ...edits];
}

/** Sets the cause on the finished error, which needs nothing of its constructor or of the target. */
export function assignCause(handler: ErrorReceiver, wrap: Wrap, loss: LostCause): Edit[] | undefined {
  const { file } = handler;
  const { node, errorClass } = wrap;
  if (loss.how !== "missing" || setsCauseLater(wrap) || refusesLateCause(errorClass)) return undefined;
  // The project's own class is better given a cause, once, than each of its instances.
  if (loss.slot === "none" && constructorOwner(errorClass).origin === "source") return undefined;
  const caught = nameCaughtError(handler, node);
  if (!caught || findVariable(file, node, "Object")) return undefined;

  const property = propertyText("cause", caught.name);
  const { parent } = withWrappers(node);
  const assigned =
    parent?.type === "CallExpression" && assignTarget(file, parent) ? parent.arguments.at(-1) : undefined;
  const edits =
    assigned?.type === "ObjectExpression"
      ? appendProperty(file, assigned, property)
      : [insertBefore(node, "Object.assign("), insertAfter(node, `, { ${property} })`)];
  return [...caught.edits, ...edits];
}

/** Writes `{ cause: undefined }`, which says that the caught error is dropped on purpose. */
export function withholdCause(
  { file }: ErrorReceiver,
  { node, errorClass }: Wrap,
  loss: LostCause,
): Edit[] | undefined {
  if (loss.how !== "missing" || typeof loss.slot !== "object") return undefined;
  const owner = constructorOwner(errorClass);
  const takesUndefined = owner.origin === "builtin" ? supportsCause(file) : packageErrorOf(owner);
  return takesUndefined ? writeCause(file, node, loss.slot, "undefined") : undefined;
}

/** Fills the slot, and writes out the default that this would displace. */
function writeCause(file: File, call: Invocation, slot: CauseSlot, value: string): Edit[] | undefined {
  const { index, key, displaces } = slot;
  const argument = call.arguments[index];
  // An older overload may take other things from here on, as `GraphQLError`'s does.
  if (key && argument?.type !== "ObjectExpression" && call.arguments.length > index + 1) return undefined;
  if (!displaces || !key) return fillSlot(file, call, slot, value);
  if ("copyOf" in displaces) {
    if (argument?.type !== "ObjectExpression") return undefined;
    if (propertyNamed(argument, displaces.key)) return fillSlot(file, call, slot, value);
    const source = propertyNamed(argument, displaces.copyOf)?.value;
    const copy = source && isPure(file, source) && propertyText(displaces.key, file.sourceCode.getText(source));
    return copy
      ? appendProperty(
          file,
          argument,
          `${copy},${separatorFor(file, argument.properties.at(-1) ?? argument)}${propertyText(key, value)}`,
        )
      : undefined;
  }
  const options = (text: string) => `{ ${propertyText(key, value)}, ${displaces.key}: ${text} }`;
  if (argument?.type === "ObjectExpression" || (!argument && call.arguments[0]?.type === "ObjectExpression"))
    return fillSlot(file, call, slot, value);
  const literal = displaces.text.includes("'") ? JSON.stringify(displaces.text) : quoted(file, displaces.text);
  if (!argument)
    return appendArguments(file, call, [...(call.arguments.length < index ? ["undefined"] : []), options(literal)]);
  const isText = argument.type === "TemplateLiteral" || stringValue(argument) !== undefined;
  return isText ? [replace(argument, options(file.sourceCode.getText(argument)))] : undefined;
}

function setsCauseLater(wrap: Wrap): boolean {
  return writesToWrap(wrap).some(({ key }) => key === "cause");
}

function guessedSlot({ node, errorClass }: Wrap): CauseSlot | "none" {
  // The project's own constructor can be read, and what was read showed no place for a cause.
  if (constructorOwner(errorClass).origin === "source") return "none";
  const last = node.arguments.at(-1);
  if (!last || unwrap(last).type !== "ObjectExpression") return "none";
  return { index: node.arguments.length - 1, key: "cause", accepts: "anything", needsNoOtherKey: true };
}

/** Whether the class takes only an `Error` for its cause, and the compiler may not know the caught value to be one. */
export function needsCast(handler: ErrorReceiver, loss: LostCause): boolean {
  const { file, parameter } = handler;
  const slot = "slot" in loss && typeof loss.slot === "object" ? loss.slot : undefined;
  if (slot?.accepts !== "error" || !isTypeChecked(file)) return false;
  const type = annotationOf(parameter);
  const isDeclared = type !== undefined && (type.type === "TSAnyKeyword" || referencedName(type) === "Error");
  return !isDeclared || testsIn(handler).length > 0;
}

/** The compiler refuses the cast of a value that is annotated as something else, or narrowed by `isApiFailure(error)`. */
function canCast(handler: ErrorReceiver): boolean {
  const { file, parameter } = handler;
  const type = annotationOf(parameter);
  const isOpen = !type || /\b(?:unknown|any)\b|Error|Exception/.test(file.sourceCode.getText(type));
  const keepsErrorType = ({ kind, subject, against: [tested] }: ErrorTest) =>
    subject.length > 0 || (kind === "class" && tested !== undefined && classOf(file, tested).isError);
  return isTypeScript(file) && isOpen && testsIn(handler).every(keepsErrorType);
}

/** Only the error's bare text may be overwritten: a longer text or an object holds other data too. */
function replaceText(handler: ErrorReceiver, written: Node, value: string): Edit[] | undefined {
  const text = unwrap(written);
  const choices = alternativesOf(text).map(unwrap);
  const isOfError = (choice: Node) => isCaughtError(handler, choice) || isCaughtMessage(handler, choice);
  if (choices.length > 0) return choices.every(isOfError) ? [replace(written, value)] : undefined;
  const isBare =
    text.type === "MemberExpression" ||
    (text.type === "CallExpression" &&
      text.arguments.every(
        (argument) => unwrap(argument).type !== "TemplateLiteral" && isPure(handler.file, argument),
      ));
  return isBare && stacklessCopiesIn(handler, text).includes(text) ? [replace(written, value)] : undefined;
}

/** Whether a call with a cause compiles only where the target has one. A constructor that we read says what it takes. */
export function needsCauseInTarget(errorClass: ClassInfo): boolean {
  const owner = constructorOwner(errorClass);
  return ["builtin", "unknown"].includes(owner.origin) && !packageErrorOf(owner);
}
