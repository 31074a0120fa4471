import { fitOf, hasRoomForCause } from "../analysis/classes/annotations.js";
import type { Shortfall } from "../analysis/classes/call-shapes.js";
import { hasCauseField } from "../analysis/classes/cause-uses.js";
import type { LocalClass } from "../analysis/classes/classes.js";
import {
  parametersOf,
  readsOfParameter,
  usesArguments,
  type Constructor,
  type Parameter,
} from "../analysis/classes/constructors.js";
import { constructorOwner } from "../analysis/classes/signatures.js";
import { causeName, type CauseSlot } from "../analysis/classes/slots.js";
import type { Ast, Node } from "../analysis/code/ast.js";
import { keyName, lastName, stringValue } from "../analysis/code/names.js";
import { isCheckedJavaScript, isTypeScript, supportsCause } from "../analysis/code/target.js";
import { lookUp, resolve } from "../analysis/code/variables.js";
import { freshName } from "./bindings.js";
import { insertAfter, replace, type Edit } from "./edits.js";
import { appendArguments, appendParameters, appendProperty } from "./lists.js";
import { quoted } from "./style.js";

/** The changes to one constructor, gathered so that each list is extended by one edit. */
interface Draft {
  readonly constructor: Constructor;
  readonly superCall: Ast.CallExpression;
  /** Whether `super` runs a built-in constructor, which takes `undefined` for anything. */
  readonly callsBuiltin: boolean;
  readonly edits: Edit[];
  readonly parameters: string[];
  /** New arguments of `super`, by position. */
  readonly arguments: Map<number, string>;
}

/** Mends all of a constructor's shortfall, or nothing. Every existing call keeps its meaning. */
export function standardize(info: LocalClass, shortfall: Shortfall): Edit[] | undefined {
  const { constructor, parent, cause, message, requiredMessage, requiredOptions } = shortfall;
  const [superCall, ...others] = constructor.superCalls;
  const isOpenEnded = constructor.parameters.some(({ isRest }) => isRest) || usesArguments(constructor);
  if (
    !superCall ||
    others.length > 0 ||
    isOpenEnded ||
    superCall.arguments.some(({ type }) => type === "SpreadElement")
  )
    return undefined;

  const callsBuiltin = info.parent !== undefined && constructorOwner(info.parent).origin === "builtin";
  const draft: Draft = { constructor, superCall, callsBuiltin, edits: [], parameters: [], arguments: new Map() };
  const messageIndex = parent.message?.key === undefined ? parent.message?.index : undefined;
  const isMended =
    (!message || (messageIndex !== undefined && passMessage(draft, message, messageIndex))) &&
    (!requiredMessage ||
      hasNewDefault(draft, requiredMessage) ||
      makeOptional(draft, requiredMessage, quoted(info.file, ""))) &&
    (!cause || (typeof parent.cause === "object" && !hasCauseField(info) && passCause(draft, cause, parent.cause))) &&
    (!requiredOptions || makeOptional(draft, requiredOptions, "{}"));
  return isMended ? finish(draft) : undefined;
}

function finish({ constructor, superCall, edits, parameters, arguments: added }: Draft): Edit[] | undefined {
  const { file, node, overloads } = constructor;
  if (parameters.length > 0) {
    const whole = overloads.filter(({ value }) => value.params.length === constructor.parameters.length);
    if (overloads.length > 0 && whole.length === 0) return undefined;
    for (const method of [...whole, node]) edits.push(...appendParameters(file, method, parameters));
  }
  const present = superCall.arguments.length;
  const values = Array.from(
    { length: Math.max(-1, ...added.keys()) + 1 - present },
    (_, offset) => added.get(present + offset) ?? "undefined",
  );
  return values.length > 0 ? [...edits, ...appendArguments(file, superCall, values)] : edits;
}

function passMessage(draft: Draft, message: Parameter | "absent", index: number): boolean {
  const { constructor, superCall, edits } = draft;
  const { file, parameters, overloads } = constructor;
  const fixed = superCall.arguments[index];
  // A new first parameter would change what existing arguments mean.
  if (overloads.length > 0 || (message === "absent" ? parameters.length > 0 : message.defaultValue && fixed))
    return false;
  const name = message === "absent" ? freshName(file, constructor.node.value, ["message", "text"]) : message.name;
  if (!name || (fixed && !isMovable(constructor, fixed))) return false;

  const text = fixed && file.sourceCode.getText(fixed);
  if (fixed) edits.push(replace(fixed, name));
  else draft.arguments.set(index, name);
  if (message !== "absent") {
    if (text) edits.push(withDefault(message, text));
    return !isCheckedJavaScript(file);
  }
  const isInferred = text !== undefined && stringValue(fixed) !== undefined;
  if (isTypeScript(file))
    draft.parameters.push(text ? `${name}${isInferred ? "" : ": string"} = ${text}` : `${name}?: string`);
  else draft.parameters.push(text || isCheckedJavaScript(file) ? `${name} = ${text ?? quoted(file, "")}` : name);
  return true;
}

/** Whether an argument of `super` is a text that means the same, and does the same, as a parameter's default. */
function isMovable(constructor: Constructor, node: Node): boolean {
  if (stringValue(node) !== undefined) return true;
  const [first] = constructor.body.body;
  const isAlone =
    constructor.parameters.length === 0 && first?.type === "ExpressionStatement" && first.expression === node.parent;
  const { file } = constructor;
  const value = resolve(file, node);
  const isText =
    stringValue(value) !== undefined ||
    /^(?:TemplateLiteral|BinaryExpression)$/.test(value.type) ||
    !isTypeScript(file);
  return (
    isAlone && isText && node.type !== "SequenceExpression" && (node.parent as Ast.CallExpression).arguments[0] === node
  );
}

function hasNewDefault({ edits }: Draft, { target }: Parameter): boolean {
  return edits.some(({ range }) => range[1] === target.range[1]);
}

function withDefault({ target, name, annotation, node }: Parameter, value: string): Edit {
  const isInferred = annotation?.type === "TSStringKeyword" && node.type !== "TSParameterProperty";
  if (name && isInferred) return replace(target, `${name} = ${value}`);
  const isMarked = name !== undefined && "optional" in target && target.optional;
  return isMarked ? replace(target, `${name} = ${value}`) : insertAfter(target, ` = ${value}`);
}

/** A default keeps the parameter's type as it is for the body. `?` is enough where only a built-in gets the value. */
function makeOptional(draft: Draft, parameter: Parameter, emptyValue: string): boolean {
  const { constructor, superCall, callsBuiltin, edits } = draft;
  const { file, overloads } = constructor;
  const markOptional = ({ target }: Parameter) => insertAfter(file.sourceCode.getFirstToken(target) ?? target, "?");
  for (const list of overloads.map(parametersOf)) {
    const declared = list[parameter.index];
    const isLastRequired = list.slice(parameter.index + 1).every(({ isOptional }) => isOptional);
    if (!declared?.name || !isLastRequired) return false;
    edits.push(markOptional(declared));
  }
  if (parameter.isOptional) return true;

  const isOnlyPassed = readsOfParameter(constructor, parameter).every(({ parent }) => parent === superCall);
  const isLast = constructor.parameters.slice(parameter.index + 1).every(({ isOptional }) => isOptional);
  const canMark = isTypeScript(file) && callsBuiltin && isOnlyPassed && isLast && parameter.node.type === "Identifier";
  edits.push(canMark ? markOptional(parameter) : withDefault(parameter, emptyValue));
  return true;
}

function passCause(draft: Draft, cause: Parameter | "absent", slot: CauseSlot): boolean {
  const { constructor, superCall, edits } = draft;
  const { file } = constructor;
  if (!supportsCause(file) || slot.accepts === "unsure") return false;
  const source = cause === "absent" ? addOptions(draft, slot) : existingSource(draft, cause, slot);
  if (!source) return false;

  const present = superCall.arguments[slot.index];
  if (!present) {
    const options = slot.key === "cause" && source.options ? source.options : `{ ${slot.key}: ${source.cause} }`;
    if (slot.accepts === "error" && slot.key !== undefined && options !== source.options) return false;
    draft.arguments.set(slot.index, slot.key === undefined ? source.cause : options);
    return slot.standsAlone;
  }
  if (cause !== "absent" && slot.key === "cause" && source.options && lastName(present) === source.cause) {
    edits.push(replace(present, source.options));
    return true;
  }
  const hasRoom =
    present.type === "ObjectExpression" &&
    present.properties.every((property) => ![slot.key, undefined].includes(keyName(property)));
  if (!hasRoom || slot.key === undefined || slot.accepts !== "anything") return false;
  edits.push(...appendProperty(file, present, slot.key === source.cause ? slot.key : `${slot.key}: ${source.cause}`));
  return true;
}

/** Code for the cause itself and, where one may be passed on whole, for an options object that holds it. */
interface CauseSource {
  readonly cause: string;
  readonly options?: string;
}

function addOptions({ constructor, parameters, callsBuiltin }: Draft, { accepts }: CauseSlot): CauseSource | undefined {
  const { file } = constructor;
  const name = freshName(file, constructor.node.value, ["options", "errorOptions"]);
  if (isCheckedJavaScript(file) && !callsBuiltin) return undefined;
  if (isTypeScript(file))
    parameters.push(`${name}?: ${accepts === "error" ? "{ cause?: Error }" : optionsType(constructor)}`);
  else parameters.push(isCheckedJavaScript(file) ? `${name} = {}` : name);
  return { cause: `${name}?.cause`, options: name };
}

function optionsType({ file, node }: Constructor): string {
  return lookUp(file, node, "ErrorOptions", "type") ? "{ cause?: unknown }" : "ErrorOptions";
}

function existingSource(draft: Draft, parameter: Parameter, { accepts }: CauseSlot): CauseSource | undefined {
  const { constructor, superCall, callsBuiltin, edits } = draft;
  const { file, overloads } = constructor;
  const { name, annotation } = parameter;
  const isVisible = name !== undefined && lookUp(file, superCall, name) === lookUp(file, parameter.target, name);
  if (!isVisible || accepts !== "anything" || isCheckedJavaScript(file)) return undefined;
  // An own `cause: undefined` would show in every printed error.
  if (causeName.test(name))
    return {
      cause: name,
      options: `${name} === undefined ? undefined : { ${name === "cause" ? name : `cause: ${name}`} }`,
    };

  if (annotation?.type === "TSUnknownKeyword") return undefined;
  if (annotation && fitOf(file, parameter, "cause").accepts === "unsure") {
    if (overloads.length > 0 || !hasRoomForCause(file, annotation)) return undefined;
    edits.push(insertAfter(annotation, ` & ${optionsType(constructor)}`));
  }
  // A parent of the author's own might act on the other keys.
  const mayPassWhole =
    (callsBuiltin || readsOfParameter(constructor, parameter).length === 0) && annotation?.type !== "TSUnionType";
  return { cause: `${name}?.cause`, options: mayPassWhole ? name : undefined };
}
