import { globalName } from "../analysis/code/imports.js";
import { isTypeChecked, supportsCause } from "../analysis/code/target.js";
import { originsOf } from "../analysis/code/values.js";
import { findVariable } from "../analysis/code/variables.js";
import type { ErrorConstruction } from "../analysis/errors/classes.js";
import { nonErrorAt } from "../analysis/errors/non-errors.js";
import { signatureFor } from "../analysis/errors/signatures.js";
import { isCaughtError, isCaughtMessage } from "../analysis/handlers/caught-error.js";
import { enclosingHandler, type Handler } from "../analysis/handlers/handlers.js";
import { isWithheldNearby, saysToWithhold } from "../analysis/handlers/reasons.js";
import { secretSignOf } from "../analysis/handlers/secrets.js";
import type { Ast, Node } from "../core/ast.js";
import type { File } from "../core/file.js";
import { keyName, propertyNamed } from "../core/names.js";
import { annotationOf, firstIndexFrom, hasSpread, withWrappers } from "../core/syntax.js";
import { nameCaughtError } from "./bindings.js";
import { replace, replaceExpression, type Edit } from "./edits.js";
import { fillSlot, propertyText } from "./lists.js";
import { quoted } from "./style.js";

/** Converts a raised string, number or `{ message }` to an `Error`. In a handler, the caught error is its cause. */
export function convertToError(file: File, value: Node): Edit[] | undefined {
  return withNewError(file, value, (construct) =>
    value.type === "ObjectExpression" ? convertObject(file, value, construct) : convertText(file, value, construct),
  );
}

/** Makes an error whose message is `text`, which must be a string. */
export function errorFromText(file: File, text: Node): Edit[] | undefined {
  return withNewError(file, text, (construct) => [replaceExpression(file, text, construct(asArgument(file, text)))]);
}

/** Makes an error that has the properties of `data`, an object that a handler raises. */
export function errorFromData(handler: Handler, data: Node): Edit[] | undefined {
  const { file } = handler;
  const name = nameCaughtError(handler, data)?.name;
  if (!name || findVariable(file, data, "Object")) return undefined;
  return withNewError(file, data, (construct) => {
    const whole = `Object.assign(${construct(`String(${name})`)}, ${asArgument(file, data)})`;
    const edits = data.type === "ObjectExpression" ? convertObject(file, data, construct) : undefined;
    return edits ?? [replaceExpression(file, data, whole)];
  });
}

function withNewError(
  file: File,
  place: Node,
  write: (construct: Construct) => Edit[] | undefined,
): Edit[] | undefined {
  const cause = causeArgument(file, place);
  if (!cause || findVariable(file, place, "Error")) return undefined;
  const edits = write((message) => `new Error(${message}${cause.text})`);
  return edits && [...cause.edits, ...edits];
}

type Construct = (message: string) => string;

function convertText(file: File, value: Node, construct: Construct): Edit[] | undefined {
  const isNumber = value.type === "Literal" && typeof value.value === "number";
  const message = isNumber ? quoted(file, value.raw) : isString(file, value) ? asArgument(file, value) : undefined;
  return message === undefined ? undefined : [replaceExpression(file, value, construct(message))];
}

/** `{ message, code }` becomes `Object.assign(new Error(message), { code })`, since handlers may read `code`. */
function convertObject(file: File, object: Ast.ObjectExpression, construct: Construct): Edit[] | undefined {
  const { properties } = object;
  const message = propertyNamed(object, "message");

  if (message?.kind !== "init" || message.method || (isTypeChecked(file) && !isString(file, message.value)))
    return undefined;
  const others = properties.filter((property) => property !== message);
  if (others.some((property) => [undefined, "message", "cause"].includes(keyName(property)))) return undefined;

  const error = construct(asArgument(file, message.value));
  if (others.length === 0) return [replaceExpression(file, object, error)];
  if (findVariable(file, object, "Object")) return undefined;
  const next = properties[firstIndexFrom(properties, message.range[1])];
  const comma = file.sourceCode.getTokenBefore(message) ?? message;
  const [start, end] = next ? [message.range[0], next.range[0]] : [comma.range[0], message.range[1]];
  const { text } = file.sourceCode;
  const rest = text.slice(object.range[0], start) + text.slice(end, object.range[1]);
  return [replaceExpression(file, object, `Object.assign(${error}, ${rest})`)];
}

/** Whether `node` is a string and also has that type. With `"a" as unknown`, `new Error(…)` would not compile. */
function isString(file: File, node: Node): boolean {
  const handler = enclosingHandler(file, node);
  if (handler && node.type === "MemberExpression" && isCaughtMessage(handler, node)) return true;
  if (nonErrorAt(file, node)?.kind !== "string") return false;
  const { values, holders } = originsOf(file, node);
  const annotations = [
    ...[node, ...values.map(withWrappers)].map(castType),
    ...holders.map(({ identifiers }) => annotationOf(identifiers[0])),
  ];
  return annotations.every((type) => !type || type.type === "TSStringKeyword");
}

function castType(node: Node): Node | undefined {
  return node.type === "TSAsExpression" || node.type === "TSTypeAssertion" ? node.typeAnnotation : undefined;
}

function asArgument({ sourceCode }: File, node: Node): string {
  const text = sourceCode.getText(node);
  return node.type === "SequenceExpression" ? `(${text})` : text;
}

/** If a secret may leak, the new error gets no cause. `require-cause` then lets the author decide. */
function isWithheld(handler: Handler): boolean {
  return saysToWithhold(handler) || isWithheldNearby(handler) || secretSignOf(handler) !== undefined;
}

/** The `, { cause }` for a `new Error` at `place`, if it needs one. Undefined if it does and none can be written. */
function causeArgument(file: File, place: Node): { text: string; edits: readonly Edit[] } | undefined {
  const handler = enclosingHandler(file, place);
  if (!handler || isWithheld(handler)) return { text: "", edits: [] };
  const caught = supportsCause(file) ? nameCaughtError(handler, place) : undefined;
  return caught && { text: `, { ${propertyText("cause", caught.name)} }`, edits: caught.edits };
}

/** The edits that give an error in a handler its cause. Empty if none are needed, undefined if none would work. */
export function keepCaughtError(file: File, { node, errorClass }: ErrorConstruction): Edit[] | undefined {
  const handler = enclosingHandler(file, node);
  if (!handler || isWithheld(handler)) return [];
  const { cause: slot } = signatureFor(errorClass, node);
  if (slot === "none" || hasSpread(node.arguments)) return undefined;
  const causeIn = (argument: Node | undefined, key: string | undefined) =>
    argument?.type === "ObjectExpression" && key ? propertyNamed(argument, key)?.value : undefined;
  if (slot === "unknown") {
    return node.arguments.some((given) => isCaughtError(handler, causeIn(given, "cause") ?? given)) ? [] : undefined;
  }
  const argument = node.arguments[slot.index];
  const written = slot.key === undefined ? argument : causeIn(argument, slot.key);
  if (written) return isCaughtError(handler, written) ? [] : undefined;

  const caught = slot.accepts === "anything" && supportsCause(file) ? nameCaughtError(handler, node) : undefined;
  const edits = caught && fillSlot(file, node, slot, caught.name);
  return caught && edits && [...caught.edits, ...edits];
}

/** Swaps the name of one built-in class for another. */
export function swapBuiltin(file: File, reference: Node, name: string): Edit[] | undefined {
  // With `const Alias = TypeError`, replacing `Alias` would leave that variable unused.
  return globalName(file, reference) && !findVariable(file, reference, name) ? [replace(reference, name)] : undefined;
}
