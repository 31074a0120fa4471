import type ts from "typescript";
import type { Node } from "../../core/ast.js";
import { programOfLint, type File } from "../../core/file.js";

/**
 * Access to type information. The plugin never loads `typescript`, so it cannot use enums such as `SyntaxKind`.
 * This folder calls the checker's methods instead, and recognises the compiler's nodes by their fields.
 */
export interface Types {
  readonly checker: ts.TypeChecker;
  readonly program: ts.Program;
  nodeOf(node: Node): ts.Node | undefined;
}

// Members of `SymbolFlags`, which have kept these values since TypeScript 2.
export const variableFlags = 0b11;
export const functionFlag = 1 << 4;
export const classFlag = 1 << 5;
export const aliasFlag = 1 << 21;
export const optionalFlag = 1 << 24;

export function typesOf(file: File): Types | undefined {
  const program = programOfLint();
  if (!program) return undefined;
  const map = file.sourceCode.parserServices?.esTreeNodeToTSNodeMap;
  const nodeOf = (node: Node) => (map ? map.get(node) : nodeInImportedFile(program, file, node));
  return { program, checker: program.getTypeChecker(), nodeOf };
}

/** An imported file has no parser services, so this finds the innermost compiler node with the same range. */
function nodeInImportedFile(program: ts.Program, { filename, sourceCode }: File, { range }: Node): ts.Node | undefined {
  const source = program.getSourceFile(filename);
  let found: ts.Node | undefined;
  const holds = (child: ts.Node) => (child.getStart() <= range[0] && range[1] <= child.end ? child : undefined);
  for (
    let node: ts.Node | undefined = source?.text === sourceCode.text ? source : undefined;
    node;
    node = node.forEachChild(holds)
  )
    if (node.getStart() === range[0] && node.end === range[1]) found = node;
  return found;
}

/** The type of `node`. Undefined without type information, and for `any`, `unknown` or an unresolved import. */
export function knownType(file: File, node: Node): { checker: ts.TypeChecker; type: ts.Type } | undefined {
  const types = typesOf(file);
  const compilerNode = types?.nodeOf(node);
  if (!types || !compilerNode) return undefined;
  const type = types.checker.getTypeAtLocation(compilerNode);
  return isUntyped(type) ? undefined : { checker: types.checker, type };
}

export function intrinsicName(type: ts.Type): string | undefined {
  return (type as ts.Type & { intrinsicName?: string }).intrinsicName;
}

export function isUntyped(type: ts.Type): boolean {
  return ["any", "unknown", "error", "unresolved"].includes(intrinsicName(type) ?? "");
}

export function unionMembers(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}
