import path from "node:path";
import type ts from "typescript";
import type { ClassNode } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { currentLint } from "../../core/file.js";
import { fileOfModule, moduleAt } from "../../project/modules.js";
import { isProjectSource } from "../../project/resolver.js";
import type { DeclaredClass } from "./declared-classes.js";

/** The ESTree node of a class that the checker has found, if that class is in one of the project's own files. */
export function sourceOfClass({ symbol, makes }: DeclaredClass): ClassNode | undefined {
  const declaration = makes ? undefined : symbol.valueDeclaration;
  const source = declaration?.getSourceFile();
  if (!declaration || !source) return undefined;
  const { file: linted } = currentLint();
  const filename = path.resolve(source.fileName);
  const isReadable = filename === linted.filename || (linted.settings.readImports && isProjectSource(filename));
  const module = isReadable ? moduleAt(filename) : undefined;
  // In an editor, the compiler may have unsaved changes, and its positions then do not match the file on disk.
  const file = module?.text === source.text ? fileOfModule(module) : undefined;
  return file?.classes.find(({ range }) => range[1] === declaration.end);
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
