import type ts from "typescript";
import { aliasFlag, classFlag } from "./checker.js";

/** The symbol that an expression resolves to, through imports, constants, destructuring and object literals. */
export function symbolBehind(checker: ts.TypeChecker, expression: ts.Node): ts.Symbol | undefined {
  const seen = new Set<ts.Symbol>();
  let symbol: ts.Symbol | undefined;
  for (let next = symbolOf(checker, expression); next && !seen.has(next); next = sourceOf(checker, next)) {
    seen.add(next);
    symbol = next;
  }
  return symbol;
}

function symbolOf(checker: ts.TypeChecker, expression: ts.Node): ts.Symbol | undefined {
  return "members" in expression
    ? checker.getTypeAtLocation(expression).getSymbol()
    : checker.getSymbolAtLocation(expression);
}

/** `NodeFlags.Const`, which has kept this value since TypeScript 2. */
const constFlag = 0b10;

/** The symbol that `symbol` is an alias of, as through an import, `const A = B` or `{ A: B }`. */
function sourceOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol | undefined {
  if (symbol.flags & aliasFlag) return checker.getAliasedSymbol(symbol);
  const declaration = symbol.valueDeclaration;
  if (!declaration || symbol.flags & classFlag) return undefined;
  const { parent } = declaration as Partial<ts.Node>;
  if (!parent) return undefined;
  const { initializer, propertyName, name } = declaration as Partial<ts.BindingElement>;

  if ("properties" in parent)
    return initializer ? symbolOf(checker, initializer) : checker.getShorthandAssignmentValueSymbol(declaration);
  if ("declarations" in parent)
    return initializer && isConstant(declaration) ? symbolOf(checker, initializer) : undefined;
  if ("elements" in parent && !initializer && isConstant(parent.parent))
    return checker.getTypeAtLocation(parent).getProperty((propertyName ?? name)?.getText() ?? "");
  // In JavaScript, `exports.Name = …` declares a name.
  const { left, right } = parent as Partial<ts.BinaryExpression>;
  return left?.pos === declaration.pos && right && symbol.declarations?.length === 1
    ? symbolOf(checker, right)
    : undefined;
}

function isConstant({ parent }: ts.Node): boolean {
  return "declarations" in parent && (parent.flags & constFlag) !== 0;
}

/** The name that an unresolved class has in the module that it is imported from. */
export function importedName(checker: ts.TypeChecker, expression: ts.Node): string {
  const { propertyName } = (checker.getSymbolAtLocation(expression)?.declarations?.[0] ??
    {}) as Partial<ts.ImportSpecifier>;
  return (propertyName?.text === "default" ? undefined : propertyName?.text) ?? expression.getText();
}
