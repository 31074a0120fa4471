import { commentsBeside } from "../analysis/code/comments.js";
import type { Ast, FunctionNode, Node } from "../core/ast.js";
import type { File } from "../core/file.js";
import { nodesIn, siblingsOf } from "../core/syntax.js";
import { insertAfter, insertBefore, replace, replaceBetween, type Edit } from "./edits.js";
import { indentationOf, isMultiline, separatorFor, startsLine, styleOf } from "./style.js";

/** Adds one line of code at the end of a block or class body, after any comments there. `code` has no semicolon. */
export function appendTo(file: File, block: Ast.BlockStatement | Ast.ClassBody, code: string): Edit[] {
  const { sourceCode } = file;
  const { lineEnd, indent, semicolon } = styleOf(file);
  const closing = sourceCode.getLastToken(block);
  const previous = closing && sourceCode.getTokenBefore(closing, { includeComments: true });
  // The TypeScript parser gives a half-typed class a body with no braces.
  if (closing?.value !== "}" || !previous) return [];
  const last = block.body.at(-1);
  const line = code.endsWith("}") ? code : code + semicolon;
  const gap = (text: string) => replaceBetween(previous.range[1], closing.range[0], text);

  if (startsLine(file, closing) || (!last && standsOnOwnLines(file, block))) {
    const outer = indentationOf(file, closing);
    const inner = last && startsLine(file, last) ? indentationOf(file, last) : outer + indent;
    return [gap(`${lineEnd}${inner}${line}${lineEnd}${outer}`)];
  }
  return [...(last ? addSemicolon(file, last) : []), gap(` ${line} `)];
}

/** Whether an empty `{}` ends the last line of a statement that is laid out over lines. */
function standsOnOwnLines({ sourceCode }: File, block: Node): boolean {
  const rest = sourceCode.lines[block.loc.end.line - 1]?.slice(block.loc.end.column) ?? "";
  const owner = block.parent?.type === "CatchClause" ? block.parent.parent : block.parent;
  return /^[\s;]*$/.test(rest) && (block.type === "ClassBody" || (owner !== undefined && isMultiline(owner)));
}

/** Gives a statement the semicolon that it needs before other code can follow on its line. */
export function addSemicolon({ sourceCode }: File, statement: Node): Edit[] {
  const last = sourceCode.getLastToken(statement);
  const endsEarlier = ({ range }: Node) => range[1] < statement.range[1];
  const closed = nodesIn(sourceCode, statement, endsEarlier).findLast((node) => !endsEarlier(node));
  const endsInBlock =
    closed?.type === "SwitchStatement" ||
    (closed?.type === "BlockStatement" && !/Expression$/.test(closed.parent.type));
  return last?.value === ";" || endsInBlock || statement.type === "MethodDefinition"
    ? []
    : [insertAfter(statement, ";")];
}

/** Removes a statement, with its line if it has one to itself. Undefined if its neighbours would then run together. */
export function removeStatement(file: File, statement: Node): Edit[] | undefined {
  const { sourceCode } = file;
  if (!siblingsOf(statement)) return [replace(statement, "{}")];
  const next = sourceCode.getTokenAfter(statement);
  if (next && continuesPrevious(file, statement, next.value)) return undefined;
  const before = sourceCode.getTokenBefore(statement, { includeComments: true });
  const after = sourceCode.getTokenAfter(statement, { includeComments: true });
  const [start, end] = statement.range;
  if (after?.loc.start.line === statement.loc.end.line || !before)
    return [replaceBetween(start, after?.range[0] ?? end, "")];
  return [replaceBetween(before.range[1], end, "")];
}

/** Whether `code`, put where `statement` starts, would be read as the rest of the statement before it. */
export function continuesPrevious({ sourceCode }: File, statement: Node, code: string): boolean {
  const previous = sourceCode.getTokenBefore(statement);
  return canContinueLine(code) && previous !== null && ![";", "{", ":"].includes(previous.value);
}

/** Writes `code` as the first statement of a function or `catch` clause, after any `"use strict"`. */
export function insertAtStart(file: File, { body }: FunctionNode | Ast.CatchClause, code: string): Edit[] | undefined {
  if (body.type !== "BlockStatement") return addBlockBody(file, body, `${code}; return `, styleOf(file).semicolon);
  const first = body.body.find((statement) => !isDirective(statement));
  if (!first) return appendTo(file, body, code);
  const separator = separatorFor(file, first);
  const needsSemicolon = separator === " " || !/^\w/.test(file.sourceCode.getText(first));
  return [insertBefore(first, code + (needsSemicolon ? ";" : styleOf(file).semicolon) + separator)];
}

/** Turns `() => body` into `() => { before body after }`. */
export function addBlockBody({ sourceCode }: File, body: Node, before: string, after: string): Edit[] | undefined {
  const arrow = sourceCode.getTokenBefore(body, ({ value }) => value === "=>");
  const start = arrow && sourceCode.getTokenAfter(arrow);
  return start ? [insertBefore(start, `{ ${before}`), insertAfter(body.parent ?? body, `${after} }`)] : undefined;
}

export function isDirective(statement: Node): boolean {
  return "directive" in statement && Boolean(statement.directive);
}

/** Writes `code` as a statement after `statement`: on a line of its own, unless that one shares its line. */
export function insertStatementAfter(file: File, statement: Node | undefined, code: string): Edit[] | undefined {
  if (!statement || !siblingsOf(statement)) return undefined;
  const { sourceCode } = file;
  const isOnLine = ({ loc }: Pick<Node, "loc">) => loc.start.line === statement.loc.end.line;
  const next = sourceCode.getTokenAfter(statement);
  const separator = separatorFor(file, statement);
  const isInline = separator === " " || (next !== null && isOnLine(next));
  if (isInline) {
    const declared = "declaration" in statement ? statement.declaration : statement;
    const ending = declared?.type !== "ClassDeclaration" && addSemicolon(file, statement).length > 0 ? ";" : "";
    return [insertAfter(statement, `${ending} ${code};`)];
  }
  const comment = commentsBeside(file, statement).at(-1);
  const semicolon = canContinueLine(next?.value ?? "") ? ";" : styleOf(file).semicolon;
  return [insertAfter(comment ?? statement, separator + code + semicolon)];
}

/** Whether `code` would be read as more of the line above it, were there no semicolon between them. */
export function canContinueLine(code: string): boolean {
  return /^[([`+\-/<*]/.test(code);
}
