import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import {
  closestStatement,
  declarationAround,
  enclosingFunction,
  firstIndexFrom,
  inOrder,
  nextStatement,
  previousStatement,
} from "../../core/syntax.js";
import { commentsBeside, commentsBetween } from "../code/comments.js";
import { isNameOf } from "../code/roles.js";
import type { SourceClass } from "../errors/classes.js";
import {
  handlerAt,
  handlersIn,
  isByName,
  promiseSitesIn,
  type ClauseHandler,
  type ErrorReceiver,
  type Handler,
  type HandlerSite,
  type PromiseSite,
} from "./handlers.js";
import type { HandlerPaths } from "./paths.js";
import { mentionsWithholding } from "./withholding.js";

const toDo = /^@?(?:to[- ]?do|fixme|xxx|hack)\b/i;
const ignoring = /\b(?:ignor|swallow|suppress|silenc|(?:un)?handled|uncaught|best[- ]effort|fire[- ]and[- ]forget)/i;
const failing =
  /\b(?:fail(?:s|ing|ures?)?|throw(?:s|n|ing)?|reject(?:s|ions?)|crash(?:es)?|exceptions?|errors? (?:out|if|when|here)|errors? (?:is|are) (?:expected|fine|ok|harmless)|(?:it|this) errors|(?:may|might|can|could|will) (?:error|reject)|(?:may|might) (?:not|already)|non-?(?:fatal|critical))\b|(?:\bnot|n't) (?:care|matter)/i;

function commentsInside(receiver: ErrorReceiver): Ast.Comment[] {
  const { file, node } = receiver;
  const handler = "guarded" in receiver ? (receiver as Handler) : handlerAt(file, node);
  if (handler?.kind !== "promise") return commentsBetween(file, ...node.range);
  if (!isByName(handler)) return commentsInCall(handler);
  return inOrder([...commentsInCall(handler), ...commentsBetween(file, ...node.range)]);
}

/** `.catch(() => undefined /* why *\/)` has its comment outside the function, but inside the call. */
function commentsInCall({ file, call }: PromiseSite): Ast.Comment[] {
  return commentsBetween(file, (call.arguments.at(-2) ?? call.callee).range[1], call.range[1]);
}

function commentsBeforeCatch(handler: HandlerSite): Ast.Comment[] {
  const end = handler.kind === "promise" ? handler.call.callee.range[1] : handler.node.range[0];
  return commentsBetween(handler.file, handler.guarded.range[1], end);
}

/** Whether a handler has any comment but a tool directive, inside it or just before its `catch`. */
export const hasComment = cached((handler: Handler): boolean => {
  // `// eslint-disable-next-line preserve-caught-error` does count: it shows that the cause is omitted on purpose.
  return [...commentsBeforeCatch(handler), ...commentsInside(handler)]
    .map(textOf)
    .some(
      (text) => !isNameOf("directive", text) || mayBeReason(text) || /preserve-caught-error|require-cause/.test(text),
    );
});

/** The comments inside a handler that give a reason: not blank, a to-do, code or a bare tool directive. */
function reasonComments(handler: ErrorReceiver): Ast.Comment[] {
  let toDoEndsOn = -1;
  return commentsInside(handler).filter((comment) => {
    const text = textOf(comment);
    // A to-do may run on over the next lines.
    if (toDo.test(text) || (text !== "" && comment.type === "Line" && comment.loc.start.line === toDoEndsOn + 1)) {
      toDoEndsOn = comment.type === "Line" ? comment.loc.end.line : -1;
      return false;
    }
    return mayBeReason(text);
  });
}

/** Whether a comment inside the handler gives a reason for what it does. */
export const hasReasonComment = cached((handler: Handler) => reasonComments(handler).length > 0);

/** Whether a comment gives a reason for these paths. A comment in a branch that they skip does not count. */
export function hasReason(handler: Handler, paths: HandlerPaths): boolean {
  if (hasReasonNearby(handler)) return true;
  const reasons = reasonComments(handler);
  const inSkipped = paths.skipped.map(([start, end]) => firstIndexFrom(reasons, end) - firstIndexFrom(reasons, start));
  return reasons.length > inSkipped.reduce((sum, count) => sum + count, 0);
}

/** Whether a comment gives a reason for a handler whose own code cannot be read. */
export function hasReasonAtSite(site: PromiseSite): boolean {
  return hasReasonNearby(site) || givesReason(commentsInCall(site));
}

/**
 * `// May fail if it exists` above or beside the statement. Outside the handler, a comment must mention failing or
 * ignoring, since it may otherwise only describe the work.
 */
function hasReasonNearby(handler: HandlerSite): boolean {
  const statement = statementWith(handler);
  if (mentionsFailure(commentsBeforeCatch(handler))) return true;
  if (statement && explainedStatements(handler.file).has(statement)) return true;
  return handler.kind === "clause" && hasReasonAroundTry(handler);
}

/** `catch {} // reason`, or a comment about failure above the `let result;` that directly precedes the `try`. */
function hasReasonAroundTry({ file, statement, node }: ClauseHandler): boolean {
  const isEmptyOneLiner = node.loc.start.line === node.loc.end.line && node.body.body.length === 0;
  if (isEmptyOneLiner && givesReason(commentsBeside(file, node))) return true;
  const previous = previousStatement(statement);
  const followsDeclaration =
    previous?.type === "VariableDeclaration" &&
    previous.kind !== "const" &&
    previous.loc.end.line + 1 === statement.loc.start.line;
  return followsDeclaration && mentionsFailure(commentsAbove(file, previous));
}

/** Whether one of these comments is more than a to-do or a tool directive. */
export function givesReason(comments: readonly Ast.Comment[]): boolean {
  return comments.map(textOf).some(mayBeReason);
}

/** A line that is a call or a statement, such as `console.log(e);`, `throw e` or `if (e) {`. */
const codeLine =
  /^(?:(?:await |void )?[\w$.?]+\(.*[)({,];?|throw (?:\w+|new .*);?|(?:return|const|let|[\w$.]+ =)\b.*;|(?:\} else )?if \(.*\) ?(?:\{|.*;)|[\s)}\];]*(?:else \{)?)$/;

function mayBeReason(text: string): boolean {
  // `c8 ignore next -- it is rebuilt on demand`: what follows the dashes of a directive is the author's own.
  const words = isNameOf("directive", text) ? (/\s--+\s([^]*)/.exec(text)?.[1] ?? "") : text;
  const isCode = words.split("\n").every((line) => codeLine.test(line.trim()));
  return /[\p{L}\p{N}]/u.test(words) && !toDo.test(words) && !isCode;
}

function statementWith(handler: HandlerSite): Node | undefined {
  const statement = handler.kind === "clause" ? handler.statement : closestStatement(handler.call);
  return statement?.parent?.type === "ExportNamedDeclaration" ? statement.parent : statement;
}

/** Whether one of these comments is about what may go wrong, or says to ignore it. */
export function mentionsFailure(comments: readonly Ast.Comment[]): boolean {
  const texts = comments.map(textOf).filter(mayBeReason);
  return texts.some((text) => ignoring.test(text) || failing.test(text));
}

/** The statements with a comment about failure. One above also covers like statements on the lines that follow. */
const explainedStatements = cached((file: File): ReadonlySet<Node> => {
  const explained = new Set<Node>();
  const following = new Set<Node | undefined>();
  for (const statement of new Set(
    inOrder([...handlersIn(file), ...promiseSitesIn(file)].flatMap((site) => statementWith(site) ?? [])),
  )) {
    const isInRun = following.has(statement) || mentionsFailure(commentsAbove(file, statement));
    if (isInRun || mentionsFailure(commentsBeside(file, statement))) explained.add(statement);
    const next = nextStatement(statement);
    if (isInRun && next?.type === statement.type && next.loc.start.line === statement.loc.end.line + 1)
      following.add(next);
  }
  return explained;
});

function commentsAbove({ sourceCode }: File, statement: Node): Ast.Comment[] {
  const previousLine = sourceCode.getTokenBefore(statement)?.loc.end.line;
  return sourceCode.getCommentsBefore(statement).filter(({ loc }) => loc.start.line !== previousLine);
}

/** Whether a comment in the handler says that the caught error must not be shown. */
export const saysToWithhold = cached((handler: ErrorReceiver) =>
  mentionsWithholding(joinedText(reasonComments(handler))),
);

function joinedText(comments: readonly Ast.Comment[]): string {
  return comments.map(textOf).join(" ").replace(/\s+/g, " ");
}

function textOf({ value }: Ast.Comment): string {
  return value.replace(/^[\s*/]+/, "");
}

/** Whether a comment above or beside the `try`, or on its function, says that the caught error must not be shown. */
export function isWithheldNearby(handler: Handler): boolean {
  const { file } = handler;
  const named = isByName(handler) ? handler.node : undefined;
  const places = [statementWith(handler), enclosingFunction(handler.guarded), named].flatMap((node) => node ?? []);
  return places.some((node) => {
    const owner = declarationAround(node);
    return mentionsWithholding(joinedText([...commentsAbove(file, owner), ...commentsBeside(file, owner)]));
  });
}

/** Whether a comment in or on a class says that it takes no cause, or that an error must not be shown. */
export function classSaysToWithhold({ file, node }: SourceClass): boolean {
  const comments = [...commentsAbove(file, declarationAround(node)), ...commentsBetween(file, ...node.range)];
  const text = joinedText(comments);
  return mentionsWithholding(text) || /\b(?:no|not|never|without)\b[^.]{0,30}\bcause\b/i.test(text);
}
