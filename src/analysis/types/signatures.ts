import type ts from "typescript";
import type { Invocation } from "../code/ast.js";
import {
  causeName,
  messageName,
  unknownSignature,
  type CauseSlot,
  type Fit,
  type Signature,
} from "../classes/slots.js";
import { intrinsicName, isUntyped, unionMembers, type Types } from "./checker.js";
import { isFromLibrary } from "./classes.js";
import { forwardedCause } from "./untyped-constructors.js";

interface TypedParameter {
  readonly index: number;
  readonly name: string;
  readonly type: ts.Type;
  readonly declaration: ts.ParameterDeclaration | undefined;
}

/** `SymbolFlags.Optional`, which has kept this value since TypeScript 2. */
const optionalFlag = 1 << 24;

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
  const overloads = type.getConstructSignatures();
  const fitting = call && overloads.length > 1 ? overloadsExtending(types, overloads, call) : overloads;
  const signatures = fitting.map((overload) => readSignature(types, overload, parent));
  return signatures.find(({ cause }) => typeof cause === "object") ?? signatures[0] ?? unknownSignature;
}

function overloadsExtending(types: Types, overloads: readonly ts.Signature[], call: Invocation): ts.Signature[] {
  const compilerCall = types.nodeOf(call) as ts.NewExpression | undefined;
  const declaration = compilerCall && types.checker.getResolvedSignature(compilerCall)?.declaration;
  const chosen = overloads.find((overload) => overload.declaration === declaration);
  if (!chosen) return [];
  const typeAt = (overload: ts.Signature, index: number) =>
    types.checker.getNonNullableType(overload.getTypeParameterAtPosition(index));
  const continues = (overload: ts.Signature) => {
    const { cause } = readSignature(types, overload, undefined);
    const added = overload.parameters.slice(call.arguments.length).map((symbol) => parameterDeclaration(symbol));
    const slot = typeof cause === "object" ? cause.index - call.arguments.length : -1;
    return (
      call.arguments.every((_, index) => typeAt(overload, index) === typeAt(chosen, index)) &&
      added.every((parameter, offset) => offset === slot || (parameter && types.checker.isOptionalParameter(parameter)))
    );
  };
  return [chosen, ...overloads.filter((overload) => overload !== chosen && continues(overload))];
}

function parameterDeclaration(symbol: ts.Symbol): ts.ParameterDeclaration | undefined {
  return symbol.valueDeclaration as ts.ParameterDeclaration | undefined;
}

function parametersOf({ checker }: Types, signature: ts.Signature): TypedParameter[] {
  return signature.parameters.flatMap((symbol, index) => {
    const declaration = parameterDeclaration(symbol);
    const type = checker.getTypeOfSymbol(symbol);
    if (!declaration?.dotDotDotToken) return { index, name: symbol.name, type, declaration };
    if (!checker.isTupleType(type)) return { index, name: symbol.name, type: checker.getAnyType(), declaration };
    return checker.getTypeArguments(type as ts.TypeReference).map((element, offset) => {
      return { index: index + offset, name: "", type: element, declaration: undefined };
    });
  });
}

function readSignature(types: Types, signature: ts.Signature, parent: Signature | undefined): Signature {
  const parameters = parametersOf(types, signature);
  const isText = ({ type }: TypedParameter) =>
    isUntyped(type) || unionMembers(type).some((member) => intrinsicName(member) === "string");
  const message = parameters.filter(isText).find(({ name }) => !name || messageName.test(name));
  const cause =
    firstOf(parameters, (parameter) => optionsSlot(types, parameter, /^cause$/)) ??
    firstOf(parameters, (parameter) => positionalSlot(types, parameter)) ??
    firstOf(parameters, (parameter) => optionsSlot(types, parameter, causeName)) ??
    (parameters.some(({ type }) => isUntyped(type)) ? forwardedCause(signature, parent) : "none");
  return { message: message && { index: message.index }, cause };
}

function firstOf<Item, Result>(items: readonly Item[], read: (item: Item) => Result | undefined): Result | undefined {
  return items.map(read).find((result) => result !== undefined);
}

function optionsSlot(types: Types, parameter: TypedParameter, keyPattern: RegExp): CauseSlot | undefined {
  const objects = unionMembers(types.checker.getNonNullableType(parameter.type));
  const options = objects.find((member) => !member.getProperty("stack") && member.getProperties().some(isKey));
  const key = options?.getProperties().find(isKey)?.name;
  return key === undefined ? undefined : { index: parameter.index, key, ...declaredFit(types, parameter, key) };

  function isKey(property: ts.Symbol) {
    return keyPattern.test(property.name);
  }
}

function positionalSlot(types: Types, parameter: TypedParameter): CauseSlot | undefined {
  const fit = declaredFit(types, parameter, undefined);
  const isCause = fit.accepts === "error" || (causeName.test(parameter.name) && fit.accepts === "anything");
  return isCause ? { index: parameter.index, ...fit } : undefined;
}

/** What a parameter, or its property `key`, takes. */
export function declaredFit(
  types: Types,
  { type, declaration }: Pick<TypedParameter, "type" | "declaration">,
  key: string | undefined,
): Fit {
  const { checker } = types;
  const initializer = declaration?.initializer?.getText().replace(/\s/g, "");
  const keepsDefault = initializer === undefined || ["{}", "undefined", "null"].includes(initializer);
  if (key === undefined || isUntyped(type)) return { accepts: acceptedBy(types, type), standsAlone: keepsDefault };

  const holders = unionMembers(checker.getNonNullableType(type)).filter((member) => member.getProperty(key));
  const property = holders.length === 1 ? holders[0]?.getProperty(key) : undefined;
  const others = holders[0]?.getProperties().filter((other) => other !== property) ?? [];
  return {
    accepts: property ? acceptedBy(types, checker.getTypeOfSymbol(property)) : "unsure",
    standsAlone: keepsDefault && others.every((other) => other.flags & optionalFlag),
  };
}

function acceptedBy(types: Types, type: ts.Type): Fit["accepts"] {
  if (isUntyped(type)) return "anything";
  const isError = (member: ts.Type) => member.getSymbol()?.name === "Error" && isFromLibrary(types, member.getSymbol());
  return unionMembers(type).some(isError) ? "error" : "unsure";
}
