import type { Node } from "../core/ast.js";
import { cached } from "../core/cache.js";
import type { File } from "../core/file.js";
import { firstIndexFrom } from "../core/syntax.js";

/** How a file is written, so that new code looks like the rest. */
export interface Style {
  readonly lineEnd: string;
  /** One level of indentation. */
  readonly indent: string;
  /** `";"`, or `""` in a file that leaves semicolons out. */
  readonly semicolon: string;
  readonly quote: string;
}

export const styleOf = cached(({ sourceCode, throws }: File): Style => {
  const { text, ast } = sourceCode;
  const [, outer = "", inner = ""] = /^([ \t]*)\S.*\{\r?\n([ \t]+)[^\s*]/m.exec(text) ?? [];
  const { tokens } = ast;
  const isLastOnLine = (index: number) => tokens[index + 1]?.loc.start.line !== tokens[index]?.loc.end.line;
  const hasSemicolons = tokens.some(
    ({ value }, index) => value === ";" && (isLastOnLine(index) || tokens[index + 1]?.value === "}"),
  );
  const hasStatements = throws.length > 0 || sourceCode.lines.length > 3;
  return {
    lineEnd: /\r?\n/.exec(text)?.[0] ?? "\n",
    indent: inner.length > outer.length ? inner.slice(outer.length) : "  ",
    semicolon: hasSemicolons || !hasStatements ? ";" : "",
    quote: tokens.find(({ type }) => type === "String")?.value[0] === "'" ? "'" : '"',
  };
});

/** The indentation of the line on which `node` starts. */
export function indentationOf({ sourceCode }: File, node: Pick<Node, "loc">): string {
  return /^[ \t]*/.exec(sourceCode.lines[node.loc.start.line - 1] ?? "")?.[0] ?? "";
}

export function startsLine(file: File, node: Pick<Node, "loc">): boolean {
  return indentationOf(file, node).length === node.loc.start.column;
}

export function endsLine({ sourceCode }: File, node: Node): boolean {
  return sourceCode.getTokenAfter(node)?.loc.start.line !== node.loc.end.line;
}

export function isMultiline({ loc }: Pick<Node, "loc">): boolean {
  return loc.start.line !== loc.end.line;
}

/** What goes between `node` and a new sibling: a line break and its indentation, or a space where it shares a line. */
export function separatorFor(file: File, node: Pick<Node, "loc">): string {
  return startsLine(file, node) ? styleOf(file).lineEnd + indentationOf(file, node) : " ";
}

/** A string literal in the file's quotes. `text` must need no escapes. */
export function quoted(file: File, text: string): string {
  const { quote } = styleOf(file);
  return quote + text + quote;
}

/**
 * The text between two positions, with `from` swapped for `to` at the start of each later line.
 * Lines that start inside a token, a template literal say, are part of a value and stay as they are.
 */
export function reindented({ sourceCode }: File, start: number, end: number, from: string, to: string): string {
  const { tokens } = sourceCode.ast;
  const isInsideToken = (position: number) => (tokens[firstIndexFrom(tokens, position) - 1]?.range[1] ?? 0) >= position;
  return sourceCode.text.slice(start, end).replace(/(?<=\n)[ \t]*(?![ \t\r\n])/g, (indentation, offset: number) => {
    const isCode = !isInsideToken(start + offset);
    return isCode && indentation.startsWith(from) ? to + indentation.slice(from.length) : indentation;
  });
}
