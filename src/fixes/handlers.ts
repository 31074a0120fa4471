import { commentsBetween } from "../analysis/code/comments.js";
import { forbidsUnusedNames } from "../analysis/code/target.js";
import { findVariable, readsOf, variableOf } from "../analysis/code/variables.js";
import {
  enclosingHandler,
  isByName,
  type ClauseHandler,
  type Handler,
  type PromiseHandler,
} from "../analysis/handlers/handlers.js";
import type { Ast, Node, Variable } from "../core/ast.js";
import { cachedInFile } from "../core/cache.js";
import type { File } from "../core/file.js";
import { calleeName } from "../core/names.js";
import { contains, nodesIn, siblingsOf, unwrap } from "../core/syntax.js";
import { canMoveDeclarationsOut } from "./blocks.js";
import { replace, replaceBetween, type Edit } from "./edits.js";
import { canContinueLine, continuesPrevious, removeStatement } from "./statements.js";
import { indentationOf, reindented, styleOf } from "./style.js";

/** Removes a handler, so that its errors propagate. Its comments stay. */
export function removeHandler(handler: Handler): Edit[] | undefined {
  if (containsLastUse(handler) && forbidsUnusedNames(handler.file)) return undefined;
  return handler.kind === "clause" ? removeClause(handler) : removeCallback(handler);
}

/** Whether a name from outside the handler is read only by handlers, which may all be removed in one pass. */
export function containsLastUse({ file, body, node }: Handler): boolean {
  return nodesIn(file.sourceCode, body).some((inner) => {
    const variable =
      inner.type === "Identifier" && (variableOf(file, inner) ?? findVariable(file, inner, inner.name, "type"));
    if (!variable || !variable.identifiers[0]) return false;
    return !contains(node, variable.identifiers[0]) && isReadOnlyInHandlers(file, variable);
  });
}

const isReadOnlyInHandlers = cachedInFile((file: File, variable: Variable) =>
  readsOf(variable).every((read) => enclosingHandler(file, read)),
);

/** The comments between two positions, each on its own line, so that code can safely precede and follow them. */
function keptComments(file: File, start: number, end: number, indentation: string): string {
  const newLine = styleOf(file).lineEnd + indentation;
  const texts = commentsBetween(file, start, end).map(({ range }) => file.sourceCode.text.slice(...range));
  return texts.length > 0 ? newLine + texts.join(newLine) + newLine : "";
}

function removeClause({ file, node, statement }: ClauseHandler): Edit[] | undefined {
  const { sourceCode } = file;
  const { block, finalizer } = statement;
  const isHoisted = (inner: Node) =>
    inner.type === "FunctionDeclaration" || (inner.type === "VariableDeclaration" && inner.kind === "var");
  if (nodesIn(sourceCode, node.body).some(isHoisted)) return undefined;

  const indentation = indentationOf(file, statement);
  const comments = keptComments(file, block.range[1], node.range[1], indentation);
  const next = sourceCode.getTokenAfter(node, { includeComments: true });
  const trailing = next?.loc.start.line === node.loc.end.line ? comments : comments.trimEnd();
  if (finalizer) return [replaceBetween(block.range[1], node.range[1], trailing)];

  const leading = keptComments(file, statement.range[0], block.range[0], indentation).trimStart();
  const code = canDropBraces(file, statement) ? contentsOf(file, block, indentation) : sourceCode.getText(block);
  const text = leading + code + (code ? trailing : trailing.trimStart());
  return text ? [replace(statement, text)] : removeStatement(file, statement);
}

function canDropBraces(file: File, statement: Ast.TryStatement): boolean {
  const { sourceCode } = file;
  const { body } = statement.block;
  const [first] = body;
  if (!siblingsOf(statement) || !canMoveDeclarationsOut(file, statement)) return false;
  // A leading string would become a directive.
  if (first?.type === "ExpressionStatement" && first.expression.type === "Literal") return false;

  const next = sourceCode.getTokenAfter(statement);
  const opening = first ? sourceCode.getFirstToken(first) : next;
  if (opening && continuesPrevious(file, statement, opening.value)) return false;
  const last = sourceCode.getLastToken(statement.block, { skip: 1, includeComments: true });
  const sharesLine =
    sourceCode.getTokenAfter(statement, { includeComments: true })?.loc.start.line === statement.loc.end.line;
  if (last?.type === "Line" && sharesLine) return false;
  const isClosed = !first || sourceCode.getLastToken(statement.block, 1)?.value === ";";
  return isClosed || !next || next.value === "}" || (!sharesLine && !canContinueLine(next.value));
}

function contentsOf(file: File, block: Ast.BlockStatement, indentation: string): string {
  const inner = { skip: 1, includeComments: true } as const;
  const first = file.sourceCode.getFirstToken(block, inner);
  const last = file.sourceCode.getLastToken(block, inner);
  if (!first || !last || first.range[0] >= last.range[1]) return "";
  return reindented(file, first.range[0], last.range[1], indentationOf(file, first), indentation);
}

function removeCallback(handler: PromiseHandler): Edit[] | undefined {
  // The function would be left behind, unused.
  if (isByName(handler)) return undefined;
  const { file, call } = handler;
  const { sourceCode } = file;
  const callee = unwrap(call.callee);
  const callback = call.arguments.at(-1);
  if (callee !== call.callee || callee.type !== "MemberExpression" || !callback || call.arguments.length > 2)
    return undefined;
  // In `(promise.catch)(…)`, the edit would remove the closing parenthesis.
  if (sourceCode.getTokenAfter(callee)?.value === ")") return undefined;

  const isCatch = calleeName(call) === "catch";
  const separator = sourceCode.getTokenAfter(
    isCatch ? callee.object : (call.arguments[0] ?? callee),
    ({ value }) => value !== ")",
  );
  const start = separator && sourceCode.getTokenBefore(separator)?.range[1];
  // Type arguments of `.then` may name the handler's result.
  if (!start || (!isCatch && call.typeArguments)) return undefined;
  const comments = keptComments(file, start, call.range[1], indentationOf(file, call));
  return [replaceBetween(start, call.range[1], isCatch ? comments : `${comments})`)];
}
