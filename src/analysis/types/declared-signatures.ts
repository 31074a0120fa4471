import type ts from "typescript";
import type { Ast, Invocation } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { intrinsicName, isUntyped, optionalFlag, typesOf, unionMembers, type Types } from "./checker.js";
import { isFromLibrary } from "./declared-classes.js";
import { beginsWith, isOptional, typedParametersOf, type TypedParameter } from "./parameters.js";
import {
  causeName,
  messageName,
  optionsName,
  unknownSignature,
  type CauseSlot,
  type Signature,
  type SlotType,
} from "./slots.js";

/**
 * How a constructor of type `type` is called. Of several overloads, this is the one that takes a cause;
 * given a `call`, it must also take the arguments that are already there.
 */
export function declaredSignature(
  types: Types,
  type: ts.Type,
  parent: Signature | undefined,
  call?: Invocation,
): Signature {
  const overloads = types.checker.getApparentType(type).getConstructSignatures();
  const fitting = call && overloads.length > 1 ? overloadsExtending(types, overloads, call) : overloads;
  const signatures = fitting.map((overload) =>
    parent && usesParentSignature(types, overload, parent) ? parent : readSignature(types, overload),
  );
  const position = signatures.findIndex(({ cause }) => typeof cause === "object");
  const signature = signatures[Math.max(position, 0)] ?? unknownSignature;
  const { cause } = signature;
  const overload = overloads[position];
  if (call || overloads.length === 1 || !overload || typeof cause !== "object") return signature;

  // Without a call, the overload is not known, so the cause must have the same position in all that take one.
  if (signatures.some((other) => typeof other.cause === "object" && other.cause.index !== cause.index))
    return unknownSignature;
  const servesAll =
    overloads.every((other) => beginsWith(types, overload, other, other.parameters.length)) &&
    overload.parameters.slice(cause.index).every((symbol) => isOptional(types, symbol));
  return servesAll ? signature : { ...signature, cause: { ...cause, accepts: "unsure" } };
}

/** Whether to use the parent's signature: this one is implicit, or is a built-in's while the parent's is unknown. */
function usesParentSignature({ program }: Types, { declaration }: ts.Signature, parent: Signature): boolean {
  return (
    !declaration || (program.isSourceFileDefaultLibrary(declaration.getSourceFile()) && parent.cause === "unknown")
  );
}

function overloadsExtending(types: Types, overloads: readonly ts.Signature[], call: Invocation): ts.Signature[] {
  const compilerCall = types.nodeOf(call) as ts.NewExpression | undefined;
  const declaration = compilerCall && types.checker.getResolvedSignature(compilerCall)?.declaration;
  const chosen = overloads.find((overload) => overload.declaration === declaration);
  if (!chosen) return [];
  const given = call.arguments.length;
  const continues = (overload: ts.Signature) => {
    const { cause } = readSignature(types, overload);
    const slot = typeof cause === "object" ? cause.index : -1;
    return (
      beginsWith(types, overload, chosen, given) &&
      overload.parameters.every((symbol, index) => index < given || index === slot || isOptional(types, symbol))
    );
  };
  return [chosen, ...overloads.filter((overload) => overload !== chosen && continues(overload))];
}

function readSignature(types: Types, signature: ts.Signature): Signature {
  const parameters = typedParametersOf(types, signature);
  const message = parameters.find(
    ({ name, type, declaration }) =>
      (isUntyped(type) || takesText(type)) && !declaration?.dotDotDotToken && (!name || messageName.test(name)),
  );
  const cause =
    firstOf(parameters, (parameter) => optionsSlot(types, parameter, /^cause$/)) ??
    firstOf(parameters, (parameter) => positionalSlot(types, parameter)) ??
    firstOf(parameters, (parameter) => optionsSlot(types, parameter, causeName)) ??
    (parameters.some((parameter) => mayHideCause(types, parameter)) ? "unknown" : "none");
  return { message: message && { index: message.index }, cause };
}

function takesText(type: ts.Type): boolean {
  return unionMembers(type).some((member) => intrinsicName(member) === "string");
}

/** An `any` parameter may take a cause. An `unknown` or `object` one may only if named like `options` or `error`. */
function mayHideCause({ checker }: Types, { name, type }: TypedParameter): boolean {
  if (isUntyped(type) && intrinsicName(type) !== "unknown") return true;
  const isVague = isUntyped(type) || checker.getNonNullableType(type).getProperties().length === 0;
  return isVague && (optionsName.test(name) || /^_?err(?:or)?$/.test(name));
}

function firstOf<Item, Result>(items: readonly Item[], read: (item: Item) => Result | undefined): Result | undefined {
  return items.map(read).find((result) => result !== undefined);
}

function optionsSlot(types: Types, parameter: TypedParameter, keyPattern: RegExp): CauseSlot | undefined {
  const objects = unionMembers(types.checker.getNonNullableType(parameter.type));
  const options = objects.find((member) => !member.getProperty("stack") && member.getProperties().some(isKey));
  const key = options?.getProperties().find(isKey)?.name;
  return key === undefined ? undefined : { index: parameter.index, key, ...declaredSlotType(types, parameter, key) };

  function isKey(property: ts.Symbol) {
    return keyPattern.test(property.name);
  }
}

function positionalSlot(types: Types, parameter: TypedParameter): CauseSlot | undefined {
  const fit = declaredSlotType(types, parameter, undefined);
  // A parameter of type `string | Error` is the message, not the cause.
  const isCause = causeName.test(parameter.name)
    ? fit.accepts !== "unsure"
    : fit.accepts === "error" && !takesText(parameter.type);
  return isCause ? { index: parameter.index, ...fit } : undefined;
}

/** What a parameter, or its property `key`, takes. */
function declaredSlotType(
  types: Types,
  { type, declaration }: Pick<TypedParameter, "type" | "declaration">,
  key: string | undefined,
): SlotType {
  const { checker } = types;
  const initializer = declaration?.initializer?.getText().replace(/\s/g, "");
  const keepsDefault = initializer === undefined || ["{}", "undefined", "null"].includes(initializer);
  if (key === undefined || isUntyped(type)) return { accepts: acceptedBy(types, type), needsNoOtherKey: keepsDefault };

  // With a union of object types, a call may use a member that lacks the key.
  const shapes = unionMembers(checker.getNonNullableType(type)).filter(
    (member) => !intrinsicName(member) && !member.isLiteral(),
  );
  const [shape] = shapes;
  if (!shape || shapes.length > 1) return { accepts: "unsure", needsNoOtherKey: false };
  const property = shape.getProperty(key);
  const indexType = shape.getStringIndexType();
  const others = shape.getProperties().filter((other) => other !== property);
  return {
    accepts:
      property && (!indexType || isUntyped(indexType))
        ? acceptedBy(types, checker.getTypeOfSymbol(property))
        : "unsure",
    needsNoOtherKey: keepsDefault && !shape.isTypeParameter() && others.every((other) => other.flags & optionalFlag),
  };
}

function acceptedBy(types: Types, type: ts.Type): SlotType["accepts"] {
  if (isUntyped(type)) return "anything";
  const isError = (member: ts.Type) => member.getSymbol()?.name === "Error" && isFromLibrary(types, member.getSymbol());
  return unionMembers(type).some(isError) ? "error" : "unsure";
}

/** Which causes a type annotation, or its property `key`, accepts according to the checker. */
export function checkedSlotType(file: File, annotation: Ast.TypeNode, key: string | undefined): SlotType | undefined {
  const types = typesOf(file);
  const node = types?.nodeOf(annotation) as ts.TypeNode | undefined;
  return (
    types &&
    node &&
    declaredSlotType(types, { type: types.checker.getTypeFromTypeNode(node), declaration: undefined }, key)
  );
}
