import type ts from "typescript";
import type { Node } from "../code/ast.js";
import type { File } from "../file.js";
import { isUntyped, knownType, typesOf, type Types } from "./checker.js";

/** A class as the compiler declares it. Two are the same class only if they have the same `symbol`. */
export interface DeclaredClass {
  readonly symbol: ts.Symbol;
  /** The type of the constructor. */
  readonly type: ts.Type;
  /**
   * Set for a constructor that is only known by what it makes, such as the result of a factory.
   * It may be any subclass of that, so it is never taken for the class itself.
   */
  readonly makes?: ts.Type;
}

/** The class that an expression names, or undefined where types do not tell. */
export function declaredClassAt(file: File, node: Node): DeclaredClass | undefined {
  const known = knownType(file, node);
  const compilerNode = typesOf(file)?.nodeOf(node);
  if (!known || !compilerNode) return undefined;
  const { checker, type } = known;
  const instance = type.getConstructSignatures().at(-1)?.getReturnType();
  if (!instance || isUntyped(instance)) return undefined;

  const named = targetOf(checker, checker.getSymbolAtLocation(compilerNode));
  const made = instance.getSymbol();
  if (made && named && (named === made || (type.getSymbol() === made && isAnotherNameFor(named, made)))) {
    return { symbol: made, type };
  }
  const symbol = named ?? made ?? type.getSymbol() ?? membersOf(instance)[0]?.getSymbol();
  return symbol && { symbol, type, makes: instance };
}

/** `SymbolFlags.Alias`, which has kept this value since TypeScript 2. */
const aliasFlag = 1 << 21;

function targetOf(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  return symbol && symbol.flags & aliasFlag ? checker.getAliasedSymbol(symbol) : symbol;
}

/** As in `module.exports = { Name }` and `const Name = class {}`. */
function isAnotherNameFor(named: ts.Symbol, made: ts.Symbol): boolean {
  return named.name === made.name || named.valueDeclaration === made.valueDeclaration?.parent;
}

function membersOf(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

/** The class that `declared` extends; the name written after `extends` where that does not resolve; or nothing. */
export function declaredParent({ checker }: Types, declared: DeclaredClass): DeclaredClass | string | undefined {
  const own = checker.getDeclaredTypeOfSymbol(declared.symbol);
  const bases = declared.makes ? [declared.makes] : own.isClassOrInterface() ? checker.getBaseTypes(own) : [];
  // A mixin extends an intersection, of which the error is the part that matters.
  const candidates = bases.flatMap(membersOf).filter((base) => !isUntyped(base));
  const symbol = (candidates.find((base) => base.getProperty("stack")) ?? candidates[0])?.getSymbol();
  if (symbol) return { symbol, type: checker.getTypeOfSymbol(symbol) };

  const declaration = declared.symbol.valueDeclaration as Partial<ts.ClassLikeDeclaration> | undefined;
  const clause = declaration?.heritageClauses?.find((heritage) => heritage.getText().startsWith("extends"));
  return clause?.types[0]?.expression.getText();
}

/** Whether the compiler's own library declares `symbol`. */
export function isFromLibrary({ program }: Types, symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) ?? false;
}
