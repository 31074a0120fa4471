import type ts from "typescript";
import { cached } from "../../core/cache.js";
import type { DeclaredClass } from "./declared-classes.js";

/** The code of a class, unless all there is to see is a description of it. */
export function sourceOfClass({ symbol, makes }: DeclaredClass): ts.ClassLikeDeclaration | undefined {
  const declaration = symbol.valueDeclaration as ts.ClassLikeDeclaration | undefined;
  if (makes || !declaration?.members || declaration.getSourceFile().isDeclarationFile) return undefined;
  for (let outer: ts.Node | undefined = declaration; outer; outer = outer.parent as ts.Node | undefined)
    if (hasModifier(outer, /^declare$/)) return undefined;
  return declaration;
}

export function hasModifier(node: ts.Node, pattern: RegExp): boolean {
  const { modifiers } = node as Partial<ts.PropertyDeclaration>;
  return modifiers?.some((modifier) => pattern.test(modifier.getText())) ?? false;
}

/** `root` and its descendants, outermost first. */
export const compilerNodesIn = cached((root: ts.Node): readonly ts.Node[] => {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
});
