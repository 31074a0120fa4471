import type ts from "typescript";
import type { Node } from "../../core/ast.js";
import { cachedAcrossFiles, groupBy } from "../../core/cache.js";
import type { Types } from "./checker.js";
import { compilerNodesIn, hasModifier } from "./sources.js";

/** The classes of the project's own files, by the declaration of the class that each extends. */
const subclassesIn = cachedAcrossFiles((program: ts.Program) => {
  const checker = program.getTypeChecker();
  const classes = program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && source.text.includes("extends") && source.text.includes("class"))
    .flatMap((source) => compilerNodesIn(source).filter((node) => (node as ts.ClassLikeDeclaration).heritageClauses));
  return groupBy(classes as ts.ClassLikeDeclaration[], (node): ts.Node | undefined => {
    const base = node.heritageClauses?.find((clause) => clause.getText().startsWith("extends"))?.types[0];
    const isClassLike = node.getChildren().some((child) => child.getWidth() === 5 && child.getText() === "class");
    return base && isClassLike ? checker.getTypeAtLocation(base.expression).getSymbol()?.valueDeclaration : undefined;
  });
});

/** The name of a concrete subclass of `node`, anywhere in the project, that does not set its own prototype. */
export function typedSubclassKeepingPrototype(types: Types, node: Node): string | undefined {
  const ancestors = new Set([types.nodeOf(node)]);
  for (const ancestor of ancestors) {
    for (const subclass of (ancestor && subclassesIn(types.program).get(ancestor)) ?? []) {
      if (/setPrototypeOf|__proto__/.test(subclass.getText()) || hasModifier(subclass, /^declare$/)) continue;
      if (!hasModifier(subclass, /^abstract$/)) return subclass.name?.text ?? "a subclass";
      ancestors.add(subclass);
    }
  }
  return undefined;
}
