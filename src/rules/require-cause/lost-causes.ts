import { isLogCall } from "../../analysis/code/logs.js";
import { originsOf } from "../../analysis/code/values.js";
import { resolve } from "../../analysis/code/variables.js";
import { isBuiltin, type ClassInfo } from "../../analysis/errors/classes.js";
import { constructorOf, readsOfParameter, usesArguments } from "../../analysis/errors/constructors.js";
import { constructorOwner, signatureFor, signatureOf } from "../../analysis/errors/signatures.js";
import {
  carriesCaughtError,
  isCaughtError,
  mentionsCaughtError,
  pathOf,
} from "../../analysis/handlers/caught-error.js";
import { isOnlyForMissingError, isOnlyForNonErrors } from "../../analysis/handlers/guards.js";
import { enclosingHandler, type ErrorReceiver } from "../../analysis/handlers/handlers.js";
import { followHandler } from "../../analysis/handlers/paths.js";
import { passesErrorOn } from "../../analysis/handlers/recovery.js";
import { stacklessCopiesIn } from "../../analysis/handlers/stackless-copies.js";
import { expressionUsing, wrapsIn, writesToWrap, type Wrap } from "../../analysis/handlers/wraps.js";
import { optionsName, type CauseSlot } from "../../analysis/types/slots.js";
import type { Ast, Node } from "../../core/ast.js";
import { keyName, lastName, propertyNamed } from "../../core/names.js";
import { hasSpread, isNullish, isUndefined, unwrap, withWrappers } from "../../core/syntax.js";

/** How a wrap loses the caught error. `slot` is where its class takes a cause, if that is known. */
export type LostCause =
  | { readonly how: "missing"; readonly slot: CauseSlot | "none" | "unknown" }
  /** The error is given where a built-in constructor wants `{ cause }`. */
  | { readonly how: "misplaced"; readonly node: Node }
  /** `{ cause }` is given where a built-in constructor wants its message. */
  | { readonly how: "noMessage"; readonly node: Node }
  /** The cause is the error's text or a copy of it (`partial`), or something else (`other`). */
  | { readonly how: "partial" | "other"; readonly node: Node; readonly slot: CauseSlot | "none" | "unknown" }
  /** The error is given to a class that never passes it on. */
  | { readonly how: "dropped"; readonly node: Node };

/** How `wrap` loses the caught error. Undefined if it keeps it, drops it on purpose, or cannot be seen into. */
export function lostCauseOf(handler: ErrorReceiver, wrap: Wrap): LostCause | undefined {
  const { node, errorClass } = wrap;
  if (hasSpread(node.arguments)) return undefined;
  if (isAttachedLater(handler, wrap) || onlyReplacesNonErrors(handler, wrap)) return undefined;

  const { cause: slot } = signatureFor(errorClass, node);
  const owner = constructorOwner(errorClass);
  if (owner.origin === "builtin" && slot === "unknown") return undefined;
  if (isBuiltin(owner, "AggregateError") && mayBeAmongMembers(handler, node.arguments[0])) return undefined;

  const inSlot = typeof slot === "object" ? node.arguments[slot.index] : undefined;
  if (owner.origin === "builtin" && inSlot && isCaughtError(handler, inSlot)) return { how: "misplaced", node: inSlot };
  const message = owner.origin === "builtin" && typeof slot === "object" ? node.arguments[slot.index - 1] : undefined;
  if (message?.type === "ObjectExpression" && propertyNamed(message, "cause") && !inSlot)
    return { how: "noMessage", node: message };
  const given = node.arguments.filter((argument) => carriesCaughtError(handler, argument));
  if (errorClass.origin !== "builtin" && given.length > 0) {
    const dropped = given.map((argument) => droppedCause(errorClass, argument, node.arguments.indexOf(argument)));
    if (dropped[0] && !dropped.includes(undefined)) return { how: "dropped", node: dropped[0] };
    if (owner.origin !== "builtin") return undefined;
  }

  const written = typeof slot === "object" ? writtenInSlot(handler, inSlot, slot) : writtenAnywhere(node.arguments);
  if (written === "unseen") return undefined;
  // `{ cause: undefined }` withholds the error even from a class that has another name for its cause.
  if (!written) return node.arguments.some(withholdsCause) ? undefined : { how: "missing", slot };
  if (isUndefined(written) || keepsErrorChain(handler, written)) return undefined;
  return { how: stacklessCopiesIn(handler, written).length > 0 ? "partial" : "other", node: written, slot };
}

function withholdsCause(argument: Node): boolean {
  const cause = argument.type === "ObjectExpression" ? propertyNamed(argument, "cause") : undefined;
  return !!cause && isUndefined(cause.value);
}

/** Whether `node` holds the caught error, the one behind it, an outer handler's, or a wrap that is judged by itself. */
function keepsErrorChain(handler: ErrorReceiver, node: Node): boolean {
  if (pathOf(handler, node)?.at(-1) === "cause") return true;
  if (stacklessCopiesIn(handler, node).includes(unwrap(node)) || isTextOfEveryError(handler, node)) return false;
  const value = resolve(handler.file, node);
  if (value.type === "NewExpression" && wrapsIn(handler).some((wrap) => wrap.node === value)) return true;
  for (let outer: ErrorReceiver | undefined = handler; outer; outer = enclosingHandler(handler.file, outer.node)) {
    if (carriesCaughtError(outer, node)) return true;
  }
  return false;
}

/** `e.message ?? e` is the error itself only when that is no `Error`. */
function isTextOfEveryError(handler: ErrorReceiver, node: Node): boolean {
  const forErrors = originsOf(handler.file, node).values.filter((value) => !isOnlyForNonErrors(handler, value));
  return forErrors.length > 0 && forErrors.every((value) => stacklessCopiesIn(handler, value).includes(value));
}

function writtenInSlot(
  handler: ErrorReceiver,
  argument: Node | undefined,
  { key }: CauseSlot,
): Node | "unseen" | undefined {
  if (!argument || key === undefined) return argument;
  const value = unwrap(argument);
  if (value.type === "ObjectExpression") return writtenIn(value, key);
  const isPlainlyNoOptions = isNullish(value) || value.type === "Literal" || value.type === "TemplateLiteral";
  return isPlainlyNoOptions || stacklessCopiesIn(handler, value).includes(value) ? undefined : "unseen";
}

function writtenAnywhere(values: readonly Node[]): Node | "unseen" | undefined {
  const found = values.map(unwrap).map((value) => {
    if (value.type === "ObjectExpression") return writtenIn(value, "cause");
    return optionsName.test(lastName(value) ?? "") ? "unseen" : undefined;
  });
  return found.find((written) => written !== undefined);
}

function writtenIn(object: Ast.ObjectExpression, key: string): Node | "unseen" | undefined {
  const last = object.properties.findLast((property) => [key, undefined].includes(keyName(property)));
  if (!last) return undefined;
  return last.type === "Property" && keyName(last) === key && last.kind === "init" ? last.value : "unseen";
}

function isAttachedLater(handler: ErrorReceiver, wrap: Wrap): boolean {
  const isKept = ({ key, value }: { key: string | undefined; value: Node }) =>
    key === "cause"
      ? stacklessCopiesIn(handler, value).length === 0
      : carriesCaughtError(handler, value) || (key === "stack" && mentionsCaughtError(handler, value));
  const isGivenBoth = (node: Node | undefined) =>
    node?.type === "AssignmentExpression"
      ? isOther(node.right)
      : node?.type === "CallExpression" &&
        node !== wrap.raise.node &&
        !isLogCall(handler.file, node) &&
        node.arguments.some(isOther);
  const isOther = (argument: Node) => !wrap.uses.includes(unwrap(argument)) && carriesCaughtError(handler, argument);
  return writesToWrap(wrap).some(isKept) || wrap.uses.map(expressionUsing).some(isGivenBoth);
}

/** `if (e instanceof Error) throw e; throw new Error(String(e))` loses no stack: there was none. */
function onlyReplacesNonErrors(handler: ErrorReceiver, { node }: Wrap): boolean {
  return (
    isOnlyForMissingError(handler, node) || (mentionsCaughtError(handler, node) && isOnlyForNonErrors(handler, node))
  );
}

function mayBeAmongMembers(handler: ErrorReceiver, members: Node | undefined): boolean {
  if (!members) return false;
  if (carriesCaughtError(handler, members)) return true;
  return (
    unwrap(members).type !== "ArrayExpression" &&
    followHandler(handler).steps.some((step) => passesErrorOn(handler, step))
  );
}

/** The `cause` property of `argument`, if the class is the project's own and is sure to do nothing with it. */
function droppedCause(errorClass: ClassInfo, argument: Node, index: number): Node | undefined {
  const object = unwrap(argument);
  const property = object.type === "ObjectExpression" ? propertyNamed(object, "cause") : undefined;
  if (!property || signatureOf(errorClass).cause !== "none") return undefined;

  let positions = [index];
  for (let info: ClassInfo | undefined = errorClass; info && positions.length > 0; info = info.parent) {
    if (info.origin !== "source") return undefined;
    const constructor = constructorOf(info);
    if (!constructor) continue;
    if (usesArguments(constructor) || constructor.parameters.some(({ isRest }) => isRest)) return undefined;
    const parameters = constructor.parameters.filter((parameter) => positions.includes(parameter.index));
    if (parameters.some(({ node, target }) => node.type === "TSParameterProperty" || mayBindCause(target)))
      return undefined;
    positions = [];
    for (const read of parameters.flatMap((parameter) =>
      parameter.name ? readsOfParameter(constructor, parameter) : [],
    )) {
      const value = withWrappers(read);
      const { parent } = value;
      if (parent?.type === "CallExpression" && parent.callee.type === "Super")
        positions.push(parent.arguments.findIndex((other) => other === value));
      else if (parent?.type !== "MemberExpression" || ["cause", undefined].includes(keyName(parent))) return undefined;
    }
  }
  return property;
}

function mayBindCause(target: Node): boolean {
  return (
    target.type === "ObjectPattern" &&
    target.properties.some((property) => ["cause", undefined].includes(keyName(property)))
  );
}
