import { commentsBeside, commentsBetween } from "../../analysis/code/comments.js";
import { isCaughtError } from "../../analysis/handlers/caught-error.js";
import type { ClauseHandler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { codeOf, contains, nodesIn, unwrap } from "../../core/syntax.js";
import { replaceBetween, type Edit } from "../../fixes/edits.js";
import { continuesPrevious } from "../../fixes/statements.js";
import { indentationOf, isMultiline, reindented, separatorFor, startsLine, styleOf } from "../../fixes/style.js";
import type { CleanUp } from "./clean-up.js";

/** Moves repeated clean-up into a new `finally`, and drops the `catch` if only the rethrow is left of it. */
export function moveToFinally(handler: ClauseHandler, cleanUp: CleanUp): Edit[] | undefined {
  const { file, node, statement } = handler;
  const success = extentOf(file, cleanUp.onSuccess);
  const failure = extentOf(file, cleanUp.onFailure);
  if (!success || !failure || statement.finalizer || hasThirdCopy(handler, cleanUp)) return undefined;

  const first = node.body.body.find((step) => !contains(failure, step));
  const onlyRethrows =
    first?.type === "ThrowStatement" &&
    isCaughtError(handler, first.argument) &&
    unwrap(first.argument).type === "Identifier";
  const dropped = onlyRethrows ? node.range : failure.range;
  const clause = finallyClause(handler, success, commentsBetween(file, ...dropped));

  const gap = separatorFor(file, node);
  const removal = remove(file, success);
  if (onlyRethrows) return [removal, replaceBetween(...node.range, clause)];
  return [removal, remove(file, failure), replaceBetween(node.range[1], node.range[1], gap + clause)];
}

/** `try { if (bad) { close(); throw … } … }`: with a `finally`, this third `close()` would run twice. */
function hasThirdCopy({ file: { sourceCode }, guarded }: ClauseHandler, { onSuccess }: CleanUp): boolean {
  const codes = new Set(onSuccess.map((step) => codeOf(sourceCode, step)));
  const moved = (step: Node) => step.range[0] >= (onSuccess[0]?.range[0] ?? 0);
  return nodesIn(sourceCode, guarded).some(
    (step) => step.type === "ExpressionStatement" && !moved(step) && codes.has(codeOf(sourceCode, step)),
  );
}

/** A run of statements, with the comments above it and beside its last line. */
interface Extent {
  readonly first: Node | Ast.Comment;
  readonly last: Node | Ast.Comment;
  readonly range: Ast.Range;
}

/** Undefined if the code on the two sides of the run would be read as one statement without it. */
function extentOf(file: File, statements: readonly Node[]): Extent | undefined {
  const { sourceCode } = file;
  const [head, tail] = [statements[0], statements.at(-1)];
  if (!head || !tail) return undefined;
  if (continuesPrevious(file, head, sourceCode.getTokenAfter(tail)?.value ?? "")) return undefined;
  const first = sourceCode.getCommentsBefore(head).find((comment) => startsLine(file, comment)) ?? head;
  const last = commentsBeside(file, tail).at(-1) ?? tail;
  return { first, last, range: [first.range[0], last.range[1]] };
}

function remove({ sourceCode }: File, { first, last, range }: Extent): Edit {
  const before = sourceCode.getTokenBefore(first, { includeComments: true });
  const after = sourceCode.getTokenAfter(last, { includeComments: true });
  const sharesLine = after?.loc.start.line === last.loc.end.line && before?.loc.end.line !== first.loc.start.line;
  return sharesLine
    ? replaceBetween(range[0], after.range[0], "")
    : replaceBetween(before?.range[1] ?? range[0], range[1], "");
}

function finallyClause({ file, statement }: ClauseHandler, moved: Extent, comments: readonly Ast.Comment[]): string {
  const { text } = file.sourceCode;
  const { lineEnd, indent } = styleOf(file);
  const outer = indentationOf(file, statement);
  const inner = outer + indent;
  const code = reindented(file, ...moved.range, indentationOf(file, moved.first), inner);
  const movedComments = comments.map(({ range }) => text.slice(...range)).filter((comment) => !code.includes(comment));
  if (!isMultiline(statement) && movedComments.length === 0 && moved.last.type !== "Line") return `finally { ${code} }`;
  return ["finally {", ...[...movedComments, code].map((line) => inner + line), `${outer}}`].join(lineEnd);
}
