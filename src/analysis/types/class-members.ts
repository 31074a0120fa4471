import type ts from "typescript";
import type { Node } from "../../core/ast.js";
import { cachedAcrossFiles } from "../../core/cache.js";
import type { Types } from "./checker.js";
import type { DeclaredClass } from "./declared-classes.js";
import { compilerNodesIn } from "./sources.js";

export function declaresToJson({ checker }: Types, { symbol, makes }: DeclaredClass): boolean {
  return (makes ?? checker.getDeclaredTypeOfSymbol(symbol)).getProperty("toJSON") !== undefined;
}

/** Whether a subclass anywhere in the project has a `toJSON`, which would become an override. */
export function hasDeclaredSerializerBelow(types: Types, node: Node): boolean {
  return ancestorsOfSerializers(types.program).has(types.nodeOf(node));
}

const ancestorsOfSerializers = cachedAcrossFiles((program: ts.Program): ReadonlySet<ts.Node | undefined> => {
  const checker = program.getTypeChecker();
  const isSerializer = (node: ts.Node) => {
    const { heritageClauses, members } = node as Partial<ts.ClassLikeDeclaration>;
    return heritageClauses && members?.some(({ name }) => name?.getText() === "toJSON");
  };
  const serializers = program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && source.text.includes("toJSON"))
    .flatMap((source) => compilerNodesIn(source).filter(isSerializer));
  const symbols = new Set(serializers.map((node) => checker.getTypeAtLocation(node).getSymbol()));
  for (const symbol of symbols) {
    const type = symbol && checker.getDeclaredTypeOfSymbol(symbol);
    for (const base of type?.isClassOrInterface() ? checker.getBaseTypes(type) : []) symbols.add(base.getSymbol());
  }
  return new Set([...symbols].flatMap((symbol) => symbol?.valueDeclaration ?? []));
});
