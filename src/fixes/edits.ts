import type { Ast, Node } from "../core/ast.js";
import type { File } from "../core/file.js";
import { inOrder } from "../core/syntax.js";

/** A replacement in the file's text. The edits of one fix must not overlap. */
export interface Edit {
  readonly range: Readonly<Ast.Range>;
  readonly text: string;
}

interface Ranged {
  readonly range: Readonly<Ast.Range>;
}

export function replace({ range }: Ranged, text: string): Edit {
  return { range, text };
}

export function replaceBetween(start: number, end: number, text: string): Edit {
  return { range: [start, end], text };
}

export function insertBefore({ range }: Ranged, text: string): Edit {
  return replaceBetween(range[0], range[0], text);
}

export function insertAfter({ range }: Ranged, text: string): Edit {
  return replaceBetween(range[1], range[1], text);
}

/** Replaces an expression with code that starts with a word, which must not run into a keyword before it. */
export function replaceExpression({ sourceCode }: File, node: Node, text: string): Edit {
  const touchesKeyword = /\w/.test(sourceCode.text[node.range[0] - 1] ?? "");
  return replace(node, touchesKeyword ? ` ${text}` : text);
}

/** The text between two positions, once the edits in it are made. */
export function editedText({ sourceCode: { text } }: File, edits: readonly Edit[], start: number, end: number): string {
  let written = "";
  let position = start;
  for (const edit of inOrder(edits)) {
    written += text.slice(position, edit.range[0]) + edit.text;
    position = edit.range[1];
  }
  return written + text.slice(position, end);
}

/** Whether a dotted name can be written as it is, in code or in a string. One made from `a["b c"]` cannot. */
export function isPlainName(name: string | undefined): name is string {
  return name !== undefined && /^[\w$#.]+$/.test(name);
}
