import { paramListOf, tagOfParameter } from "../../analysis/code/jsdoc.js";
import { isCheckedJavaScript, isTypeScript } from "../../analysis/code/target.js";
import { resolve } from "../../analysis/code/variables.js";
import { hasCauseField } from "../../analysis/errors/cause-uses.js";
import type { SourceClass } from "../../analysis/errors/classes.js";
import {
  parametersOf,
  readsOfParameter,
  usesArguments,
  type Constructor,
  type Parameter,
} from "../../analysis/errors/constructors.js";
import { constructorOwner } from "../../analysis/errors/signatures.js";
import { causeName } from "../../analysis/types/slots.js";
import type { Ast, Node } from "../../core/ast.js";
import { lastName, stringValue } from "../../core/names.js";
import { hasSpread } from "../../core/syntax.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, replace, type Edit } from "../../fixes/edits.js";
import { appendArguments, appendParameters } from "../../fixes/lists.js";
import { appendParamTags, bracketTag, type NewParamTag } from "../../fixes/param-tags.js";
import { quoted } from "../../fixes/style.js";
import { forwardCause } from "./cause-options.js";
import { optionsObjectOf, type ConstructorFaults } from "./faults.js";
import { canHoldCause } from "./option-types.js";

/** The changes to one constructor, gathered so that each list is extended by one edit. */
export interface ConstructorEdits {
  readonly constructor: Constructor;
  readonly superCall: Ast.CallExpression;
  /** Whether `super` runs a built-in constructor, which takes `undefined` for anything. */
  readonly callsBuiltin: boolean;
  readonly edits: Edit[];
  readonly parameters: (NewParamTag & { readonly code: string })[];
  /** New arguments of `super`, by position. */
  readonly arguments: Map<number, string>;
}

/** Mends all of a constructor's shortfall, or nothing. Every existing call keeps its meaning. */
export function standardize(info: SourceClass, faults: ConstructorFaults): Edit[] | undefined {
  const { constructor, parent, cause, message, requiredMessage, requiredOptions } = faults;
  const [superCall, ...others] = constructor.superCalls;
  const isOpenEnded = constructor.parameters.some(({ isRest }) => isRest) || usesArguments(constructor);
  if (!superCall || others.length > 0 || isOpenEnded || hasSpread(superCall.arguments)) return undefined;

  const draft: ConstructorEdits = {
    constructor,
    superCall,
    callsBuiltin: callsBuiltin(info),
    edits: [],
    parameters: [],
    arguments: new Map(),
  };
  const messageIndex = parent.message?.key === undefined ? parent.message?.index : undefined;
  const existing = cause === "absent" ? optionsObjectOf(constructor) : cause;
  // In `constructor(options) { super(options); }` the options stand where the message goes. Only the author can say why.
  if (
    existing?.name &&
    messageIndex !== undefined &&
    lastName(superCall.arguments[messageIndex] ?? superCall) === existing.name
  )
    return undefined;
  // Options whose type cannot hold a cause stay as they are, and the cause comes in a new last parameter.
  const source =
    existing && (causeName.test(existing.name ?? "") || canHoldCause(constructor, existing)) ? existing : undefined;
  const isMended =
    (!message || (messageIndex !== undefined && passMessage(draft, message, messageIndex))) &&
    (!requiredMessage ||
      hasNewDefault(draft, requiredMessage) ||
      makeOptional(draft, requiredMessage, quoted(info.file, ""))) &&
    (!cause ||
      (typeof parent.cause === "object" && !hasCauseField(info) && forwardCause(draft, source, parent.cause))) &&
    (!requiredOptions || makeOptional(draft, requiredOptions, "{}"));
  return isMended ? finish(draft) : undefined;
}

export function callsBuiltin({ parent }: SourceClass): boolean {
  return parent !== undefined && constructorOwner(parent).origin === "builtin";
}

function finish({ constructor, superCall, edits, parameters, arguments: added }: ConstructorEdits): Edit[] | undefined {
  const { file, node, overloads } = constructor;
  if (parameters.length > 0) {
    const whole = overloads.filter(({ value }) => value.params.length === constructor.parameters.length);
    if (overloads.length > 0 && whole.length === 0) return undefined;
    const codes = parameters.map(({ code }) => code);
    for (const method of [...whole, node]) {
      const list = paramListOf(file, method);
      edits.push(...appendParameters(file, method, codes), ...(list ? appendParamTags(list, parameters) : []));
    }
  }
  const present = superCall.arguments.length;
  const values = Array.from(
    { length: Math.max(-1, ...added.keys()) + 1 - present },
    (_, offset) => added.get(present + offset) ?? "undefined",
  );
  return values.length > 0 ? [...edits, ...appendArguments(file, superCall, values)] : edits;
}

function passMessage(draft: ConstructorEdits, message: Parameter | "absent", index: number): boolean {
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
    if (text) edits.push(withDefault(message, text), ...markTagOptional(constructor, message));
    return !isCheckedJavaScript(file);
  }
  const isInferred = text !== undefined && stringValue(fixed) !== undefined;
  const typed = text ? `${name}${isInferred ? "" : ": string"} = ${text}` : `${name}?: string`;
  const plain = text || isCheckedJavaScript(file) ? `${name} = ${text ?? quoted(file, "")}` : name;
  draft.parameters.push({ code: isTypeScript(file) ? typed : plain, name, type: "string", description: "" });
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

function markTagOptional({ file, node }: Constructor, { name, index }: Parameter): Edit[] {
  const list = paramListOf(file, node);
  return bracketTag(list && tagOfParameter(list, name, index));
}

function hasNewDefault({ edits }: ConstructorEdits, { target }: Parameter): boolean {
  return edits.some(({ range }) => range[1] === target.range[1]);
}

function withDefault({ target, name, annotation, node }: Parameter, value: string): Edit {
  const isInferred = annotation?.type === "TSStringKeyword" && node.type !== "TSParameterProperty";
  if (name && isInferred) return replace(target, `${name} = ${value}`);
  const isMarked = name !== undefined && "optional" in target && target.optional;
  return isMarked ? replace(target, `${name} = ${value}`) : insertAfter(target, ` = ${value}`);
}

/** A default keeps the parameter's type as it is for the body. `?` is enough where only a built-in gets the value. */
function makeOptional(draft: ConstructorEdits, parameter: Parameter, emptyValue: string): boolean {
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
  edits.push(...markTagOptional(constructor, parameter));
  return true;
}
