import type ts from "typescript";
import { isUntyped, type Types } from "./checker.js";

/** One argument position of a signature. A rest parameter of tuple type gives several. */
export interface TypedParameter {
  readonly index: number;
  readonly name: string;
  readonly type: ts.Type;
  readonly declaration: ts.ParameterDeclaration | undefined;
}

/** Whether two overloads take the same types in their first `count` places. */
export function beginsWith({ checker }: Types, overload: ts.Signature, other: ts.Signature, count: number): boolean {
  const typeAt = (signature: ts.Signature, index: number) =>
    checker.getNonNullableType(signature.getTypeParameterAtPosition(index));
  return Array.from({ length: count }).every((_, index) => typeAt(overload, index) === typeAt(other, index));
}

export function isOptional({ checker }: Types, symbol: ts.Symbol): boolean {
  const declaration = parameterDeclaration(symbol);
  return declaration !== undefined && checker.isOptionalParameter(declaration);
}

function parameterDeclaration(symbol: ts.Symbol): ts.ParameterDeclaration | undefined {
  return symbol.valueDeclaration as ts.ParameterDeclaration | undefined;
}

export function typedParametersOf({ checker }: Types, signature: ts.Signature): TypedParameter[] {
  return signature.parameters.flatMap((symbol, index) => {
    const declaration = parameterDeclaration(symbol);
    const type = checker.getTypeOfSymbol(symbol);
    if (!declaration?.dotDotDotToken) return { index, name: symbol.name, type, declaration };
    if (!checker.isTupleType(type)) {
      const element = checker.isArrayType(type) ? type.getNumberIndexType() : undefined;
      const isOpen = !element || isUntyped(element);
      return isOpen ? { index, name: "", type: checker.getAnyType(), declaration } : [];
    }
    const labels = (type as ts.TupleTypeReference).target.labeledElementDeclarations;
    return checker.getTypeArguments(type as ts.TypeReference).map((element, offset) => {
      const name = labels?.[offset]?.name.getText() ?? "";
      return { index: index + offset, name, type: element, declaration: undefined };
    });
  });
}
