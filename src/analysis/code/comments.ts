import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { itemsBetween } from "../../core/syntax.js";

type Source = Pick<File, "sourceCode">;

export function commentsBetween({ sourceCode }: Source, start: number, end: number): Ast.Comment[] {
  return itemsBetween(sourceCode.getAllComments(), start, end);
}

/** The comments that follow `node` on its last line. */
export function commentsBeside({ sourceCode }: Source, node: Node): Ast.Comment[] {
  return sourceCode.getCommentsAfter(node).filter(({ loc }) => loc.start.line === node.loc.end.line);
}
