import type ts from "typescript";
import type { Node } from "../../core/ast.js";
import { cachedAcrossFiles } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { soundsLikeError } from "../../core/names.js";
import { importedName, symbolBehind } from "./aliases.js";
import { classFlag, functionFlag, isUntyped, typesOf, variableFlags, type Types } from "./checker.js";

/** A class as the compiler declares it. Two are the same class only if they have the same `symbol`. */
export interface DeclaredClass {
  readonly symbol: ts.Symbol;
  /** The type of the constructor. */
  readonly type: ts.Type;
  /**
   * The instance type, for a constructor that is known only by that type, such as one returned by a factory.
   * Such a constructor may belong to any subclass of the type, so it never counts as that class itself.
   */
  readonly makes?: ts.Type;
}

/** The class that an expression names. Undefined if the types do not identify one. */
export function declaredClassAt(file: File, node: Node): DeclaredClass | undefined {
  const types = typesOf(file);
  const expression = types?.nodeOf(node);
  const declared = types && expression && classNamedBy(types, expression);
  return declared && hasKnownRoot(types, declared) ? declared : undefined;
}

function classNamedBy({ checker }: Types, expression: ts.Node): DeclaredClass | undefined {
  const type = checker.getTypeAtLocation(expression);
  // Later signatures may be inherited: the last of `RangeError`'s makes an `Error`.
  const returned = checker.getApparentType(type).getConstructSignatures()[0]?.getReturnType();
  if (!returned || isUntyped(returned) || returned.isUnion()) return undefined;
  const instance = returned.isTypeParameter() ? checker.getApparentType(returned) : returned;
  const made = instance.getSymbol();
  // An old-style constructor function gets its parent at run time, where the compiler does not look.
  if (made && made.flags & functionFlag) return undefined;

  const named = symbolBehind(checker, expression);
  // Declaration files write an alias as `Name: typeof Name`.
  if (made && named && (named === made || (type.getSymbol() === made && named.name === made.name))) {
    return { symbol: made, type };
  }
  const isVariable = named !== undefined && named.flags & variableFlags;
  return { symbol: isVariable ? named : syntheticSymbol(type, expression.getText()), type, makes: instance };
}

const syntheticSymbols = cachedAcrossFiles<ts.Type, Map<string, ts.Symbol>>(() => new Map());

/** Makes a symbol for `define("A")` or `kinds[key]`. Two such expressions are one class if type and text match. */
function syntheticSymbol(type: ts.Type, code: string): ts.Symbol {
  const symbol = syntheticSymbols(type).get(code) ?? ({ name: code.replace(/\([^]*/, "(…)") } as ts.Symbol);
  syntheticSymbols(type).set(code, symbol);
  return symbol;
}

/** The class that `declared` extends; the name written after `extends` where that does not resolve; or nothing. */
export function declaredParent(
  types: Types,
  { symbol, type, makes }: DeclaredClass,
): DeclaredClass | string | undefined {
  const { checker } = types;
  // `const A = define()`: no code can name the class inside `define`, so `A` takes its place and its parent.
  const own = !makes ? symbol : isMadeInFunction(type.getSymbol()) ? type.getSymbol() : undefined;
  if (own && own.flags & classFlag) {
    const { heritageClauses } = own.valueDeclaration as ts.ClassLikeDeclaration;
    const written = heritageClauses?.find((clause) => clause.getText().startsWith("extends"))?.types[0]?.expression;
    if (written) return classNamedBy(types, written) ?? importedName(checker, written);
    if (!own.valueDeclaration?.getSourceFile().isDeclarationFile) return undefined;
  }
  const instance = own && checker.getDeclaredTypeOfSymbol(own);
  const bases = instance?.isClassOrInterface() ? checker.getBaseTypes(instance) : makes && !own ? [makes] : [];
  const candidates = bases
    .flatMap((base) => (base.isIntersection() ? base.types : base))
    .filter((base) => !isUntyped(base));
  // A mixin makes an intersection, which ends in the class that it was given.
  const errors = candidates.filter((base) => base.getProperty("stack"));
  const custom = errors.findLast(
    (base) => !isFromLibrary(types, base.getSymbol()) && !isMadeInFunction(base.getSymbol()),
  );
  const parent = (custom ?? errors.at(-1) ?? candidates[0])?.getSymbol();
  return parent && { symbol: parent, type: checker.getTypeOfSymbol(parent) };
}

function isMadeInFunction(symbol: ts.Symbol | undefined): boolean {
  const declaration = symbol && symbol.flags & classFlag ? symbol.valueDeclaration : undefined;
  for (let outer = declaration?.parent; outer; outer = outer.parent as ts.Node | undefined)
    if ("parameters" in outer) return true;
  return false;
}

const rootsKnown = cachedAcrossFiles<ts.TypeChecker, Map<ts.Symbol, boolean>>(() => new Map());

/** False if the ancestry loops, or ends at an unresolved name that is not an error's. The class's name is used then. */
function hasKnownRoot(types: Types, start: DeclaredClass): boolean {
  const known = rootsKnown(types.checker);
  const chain = new Set<ts.Symbol>();
  let link: DeclaredClass | string | undefined = start;
  for (
    ;
    typeof link === "object" && !known.has(link.symbol) && !chain.has(link.symbol);
    link = declaredParent(types, link)
  )
    chain.add(link.symbol);
  const answer =
    typeof link === "object" ? (known.get(link.symbol) ?? false) : link === undefined || soundsLikeError(link);
  for (const symbol of chain) known.set(symbol, answer);
  return answer;
}

/** Whether the compiler's own library declares `symbol`. */
export function isFromLibrary({ program }: Types, symbol: ts.Symbol | undefined): boolean {
  return symbol?.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile())) ?? false;
}

/** The name in the source. The compiler calls an anonymous class `__class`, or `default` if it is exported so. */
export function writtenName({ symbol }: DeclaredClass): string | undefined {
  const nameOf = (node: ts.Node | undefined) => (node as { name?: { text?: string } } | undefined)?.name?.text;
  const declaration = symbol.valueDeclaration;
  if (symbol.name === "__class") return nameOf(declaration?.parent);
  return nameOf(declaration) ?? (symbol.name === "default" ? undefined : symbol.name);
}
