import { isTypeScript } from "../../analysis/code/target.js";
import { isTested, useOf } from "../../analysis/code/value-uses.js";
import { variableOf, writesTo } from "../../analysis/code/variables.js";
import { slotTypeOf, takesAnyString } from "../../analysis/errors/annotations.js";
import { isAmbient, type SourceClass } from "../../analysis/errors/classes.js";
import {
  constructorOf,
  parametersOf,
  readsOfParameter,
  writesToThis,
  type Constructor,
  type Parameter,
} from "../../analysis/errors/constructors.js";
import { passesArgumentsOn } from "../../analysis/errors/forwarding.js";
import { instanceMembers } from "../../analysis/errors/members.js";
import { constructorOwner, signatureOf } from "../../analysis/errors/signatures.js";
import { causeName, messageName, optionsName, type Signature } from "../../analysis/types/slots.js";
import { keyName } from "../../core/names.js";
import { contains, withWrappers } from "../../core/syntax.js";

/** How a constructor falls short of `new X()`, `new X(message)` and `new X(message, { cause })`. */
export interface ConstructorFaults {
  readonly constructor: Constructor;
  readonly parent: Signature;
  /** `"absent"` if no parameter can carry the cause; else the parameter that is taken for it and not passed on. */
  readonly cause?: Parameter | "absent";
  /** Likewise for the message. */
  readonly message?: Parameter | "absent";
  /** A message that callers cannot leave out. */
  readonly requiredMessage?: Parameter;
  /** Options that callers cannot leave out, though they need hold nothing. */
  readonly requiredOptions?: Parameter;
}

export function constructorFaultsOf(info: SourceClass): ConstructorFaults | undefined {
  const constructor = constructorOf(info);
  if (!constructor || !info.parent || isAmbient(info) || constructor.superCalls.length === 0) return undefined;
  const { parameters, overloads } = constructor;
  const parent = signatureOf(info.parent);
  const own = signatureOf(info);
  if (
    isHidden(constructor) ||
    parent.cause === "unknown" ||
    own.cause === "unknown" ||
    passesArgumentsOn(constructor)?.from === 0
  )
    return undefined;

  const slot = own.cause === "none" ? undefined : own.cause;
  const meantForCause = slot
    ? parameters[slot.index]
    : parameters.findLast((parameter) => isMeantForCause(constructor, parameter));
  const meantForMessage = own.message
    ? parameters[own.message.index]
    : parameters.find((parameter) => !hasMessageGetter(info) && isDroppedMessage(constructor, parent, parameter));
  const message = own.message?.key === undefined && meantForMessage !== meantForCause ? meantForMessage : undefined;
  const options =
    meantForCause && holdsOnlyOptions(constructor, meantForCause, slot && (slot.key ?? "")) ? meantForCause : undefined;
  const data = parameters.filter((parameter) => parameter !== message && parameter !== options);

  const lists = overloads.length > 0 ? overloads.map(parametersOf) : [parameters];
  const isDemanded = ({ index }: Parameter) => lists.every((list) => list[index]?.isOptional === false);
  const isRequired = (parameter: Parameter) =>
    isTypeScript(info.file) ? isDemanded(parameter) : failsWithout(constructor, parameter);
  const isExcused = data.some(isDemanded);

  const isExposed =
    slot && (passesArgumentsOn(constructor) || lists.some((list) => list.length > slot.index || list.at(-1)?.isRest));
  const takesNoMessage =
    !own.message &&
    !meantForMessage &&
    !parameters.some(destructuresData) &&
    data.every((parameter) => parameter === meantForCause && !isDemanded(parameter));
  const faults = {
    cause:
      isExposed || isParentsFault(info, constructor, meantForCause)
        ? undefined
        : slot
          ? "absent"
          : (meantForCause ?? "absent"),
    message:
      takesNoMessage && couldTakeMessage(info, constructor, parent) ? "absent" : own.message ? undefined : message,
    requiredMessage: message && !isExcused && isRequired(message) ? message : undefined,
    requiredOptions: options && !isExcused && isRequired(options) ? options : undefined,
  } as const;
  return Object.values(faults).some(Boolean) ? { constructor, parent, ...faults } : undefined;
}

/** The last parameter, if it is an object of options that a cause can join, whatever it is called. */
export function optionsObjectOf({ file, parameters }: Constructor): Parameter | undefined {
  const last = parameters.at(-1);
  if (!last) return undefined;
  const { target, name = "", annotation, isOptional } = last;
  const type = annotation?.type === "TSTypeReference" ? file.sourceCode.getText(annotation.typeName) : "";
  const isOptions =
    target.type === "ObjectPattern" ||
    (isOptional && annotation?.type === "TSTypeLiteral") ||
    [name, type].some((word) => /Opt(?:ion)?s$/.test(word));
  return isOptions ? last : undefined;
}

function destructuresData({ target }: Parameter): boolean {
  return target.type === "ObjectPattern" && target.properties.some((property) => keyName(property) !== "cause");
}

function hasMessageGetter(info: SourceClass): boolean {
  return instanceMembers(info, "message").some(({ type }) => type === "MethodDefinition");
}

function isMeantForCause({ file }: Constructor, parameter: Parameter): boolean {
  const { name = "", annotation } = parameter;
  if (causeName.test(name)) return slotTypeOf(file, parameter, undefined).accepts !== "unsure";
  return optionsName.test(name) || (annotation !== undefined && file.sourceCode.getText(annotation) === "ErrorOptions");
}

/** A parameter named as a message that goes unused, or that is kept elsewhere while `super` gets no message at all. */
function isDroppedMessage(constructor: Constructor, parent: Signature, parameter: Parameter): boolean {
  const { name = "", node } = parameter;
  if (!messageName.test(name) || name.startsWith("_") || !takesAnyString(parameter) || !parent.message) return false;
  const isUnused = node.type !== "TSParameterProperty" && readsOfParameter(constructor, parameter).length === 0;
  return isUnused || constructor.superCalls.every((call) => call.arguments.length <= (parent.message?.index ?? 0));
}

/** Whether the parameter is an options object with nothing in it that a caller must give. `key` is "" for a bare cause. */
function holdsOnlyOptions(constructor: Constructor, parameter: Parameter, key: string | undefined): boolean {
  const { file } = constructor;
  if (key === undefined ? causeName.test(parameter.name ?? "") : key === "") return false;
  if (parameter.annotation) return parameter.isOptional || slotTypeOf(file, parameter, key ?? "cause").needsNoOtherKey;
  const { target } = parameter;
  const taken = target.type === "ObjectPattern" ? target.properties.map(keyName) : keysReadFrom(constructor, parameter);
  return parameter.isOptional || taken.every((name) => name === (key ?? "cause"));
}

/** The `key` of each `parameter.key`, and of each `const { key } = parameter`. These throw if it is undefined. */
function keysReadFrom(constructor: Constructor, parameter: Parameter): (string | undefined)[] {
  const reads = readsOfParameter(constructor, parameter).filter((read) => useOf(read) === "dereferenced");
  return reads.flatMap((read) => {
    const { parent = read } = withWrappers(read);
    return "id" in parent && parent.id?.type === "ObjectPattern" ? parent.id.properties.map(keyName) : keyName(parent);
  });
}

/** JavaScript lets any argument be left out, so only a constructor that then throws demands it. */
export function failsWithout(constructor: Constructor, parameter: Parameter): boolean {
  if (parameter.isOptional) return false;
  if (parameter.target.type === "ObjectPattern") return true;
  const variable = variableOf(constructor.file, parameter.target);
  if (!variable || writesTo(variable).length > 0 || keysReadFrom(constructor, parameter).length === 0) return false;
  const isBranching = constructor.nodes.some(({ type }) => type === "IfStatement" || type === "ConditionalExpression");
  return !isBranching && !readsOfParameter(constructor, parameter).some(isTested);
}

/** A parent that takes no cause has the fault, if it is reported for it or if this class hands it the cause. */
function isParentsFault({ parent }: SourceClass, constructor: Constructor, parameter: Parameter | undefined): boolean {
  if (!parent || signatureOf(parent).cause !== "none") return false;
  const owner = constructorOwner(parent);
  if (owner.origin === "source" && !isHidden(constructorOf(owner))) return true;
  const reads = parameter ? readsOfParameter(constructor, parameter) : [];
  return (
    passesArgumentsOn(constructor) !== undefined ||
    constructor.superCalls.some((call) => reads.some((read) => contains(call, read)))
  );
}

function isHidden(constructor: Constructor | undefined): boolean {
  const accessibility = constructor?.node.accessibility;
  return accessibility === "private" || accessibility === "protected";
}

function couldTakeMessage({ node }: SourceClass, constructor: Constructor, parent: Signature): boolean {
  const setsItsOwn =
    writesToThis(constructor).some(({ key }) => key === "message") ||
    node.body.body.some((member) => keyName(member) === "message");
  return parent.message !== undefined && parent.message.key === undefined && !setsItsOwn;
}
