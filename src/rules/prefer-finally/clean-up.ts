import { mayJumpOut, statementsAfter } from "../../analysis/code/control-flow.js";
import { effectOf } from "../../analysis/code/effects.js";
import { nextChainCall, statementOf } from "../../analysis/code/promises.js";
import { variableOf } from "../../analysis/code/variables.js";
import { raiseAt } from "../../analysis/errors/raises.js";
import { raisesOf, type ClauseHandler, type Handler, type PromiseHandler } from "../../analysis/handlers/handlers.js";
import { followHandler } from "../../analysis/handlers/paths.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName } from "../../core/names.js";
import { codeOf, contains, isFunction, isLoop, nodesIn, unwrap } from "../../core/syntax.js";

/** Statements that are written twice, to run whether the guarded code succeeds or fails. */
export interface CleanUp {
  readonly onFailure: readonly Node[];
  readonly onSuccess: readonly Node[];
}

export function repeatedCleanUp(handler: Handler): CleanUp | undefined {
  if (raisesOf(handler).length === 0 || handler.body.type !== "BlockStatement") return undefined;
  const { file } = handler;
  const statements = handler.body.body;
  // A path that leaves the handler early skips what follows.
  const firstExit = statements.findIndex((statement) => hasExit(file, statement));
  const candidates = statements.slice(0, Math.max(firstExit, 0));
  if (candidates.length === 0 || !alwaysRaises(handler)) return undefined;

  const places = handler.kind === "clause" ? successPathsOfClause(handler) : successPathsOfCallback(handler);
  for (const { statements: success, isBackwards } of places) {
    const inSourceOrder = (nodes: readonly Node[]) => (isBackwards ? nodes.toReversed() : nodes);
    const { onFailure, onSuccess } = matchingRun(handler, isBackwards ? candidates.toReversed() : candidates, success);
    if (onFailure.length === 0) continue;
    const cleanUp = { onFailure: inSourceOrder(onFailure), onSuccess: inSourceOrder(onSuccess) };
    if (canRunLast(handler, cleanUp)) return cleanUp;
  }
  return undefined;
}

function alwaysRaises(handler: Handler): boolean {
  return followHandler(handler).completions.every(
    (completion) => completion.how === "raise" && completion.raise.kind !== "reject",
  );
}

/** Whether nothing after the clean-up depends on it. In a `finally`, the clean-up would run after that code. */
function canRunLast({ file, body, guarded }: Handler, { onFailure, onSuccess }: CleanUp): boolean {
  const { sourceCode } = file;
  const nodesAfter = (statement: Node) => [...statementsAfter(statement)].flatMap((step) => nodesIn(sourceCode, step));
  const parts = nodesAfter(onFailure.at(-1) ?? body);
  const isWork = (node: Node) => {
    const step = node.type === "ExpressionStatement" ? unwrap(node.expression) : undefined;
    return step !== undefined && !raiseAt(file, step) && effectOf(file, step) === "work";
  };
  if (parts.some(isWork)) return false;

  const written = onSuccess
    .flatMap((step) => nodesIn(sourceCode, step))
    .flatMap((node) => {
      if (node.type === "AssignmentExpression") return dottedName(node.left) ?? [];
      return (node.type === "UpdateExpression" && dottedName(node.argument)) || [];
    });
  const successEnd = onSuccess.at(-1) ?? guarded;
  const later = contains(guarded, successEnd) ? [...parts, ...nodesAfter(successEnd)] : parts;
  const read = new Set(later.filter((node) => !isPropertyName(node)).map(dottedName));
  return !written.some((name) => read.has(name));
}

/** Statements that run on success, nearest to the end of the guarded code first. */
interface SuccessPath {
  readonly statements: Iterable<Node>;
  readonly isBackwards: boolean;
}

function successPathsOfClause({ file, statement }: ClauseHandler): SuccessPath[] {
  const body = withoutFinalReturn(statement.block.body);
  // `if (ok) return file;`: leaving without the clean-up may be deliberate, as the caller now owns the resource.
  if (body.some((step) => mayJumpOut(file, step))) return [];
  // `try { send(); } catch (e) { send(); throw e; }` is a retry, so the first statement never counts as clean-up.
  const paths: SuccessPath[] = [{ statements: body.slice(1).toReversed(), isBackwards: true }];
  if (body.length === statement.block.body.length)
    paths.push({ statements: statementsAfter(statement), isBackwards: false });
  return paths;
}

function successPathsOfCallback({ file, call, guarded }: PromiseHandler): SuccessPath[] {
  const isThen = (node: Node | undefined) => node?.type === "CallExpression" && calleeName(node) === "then";
  const paths: SuccessPath[] = [];
  for (const thenCall of isThen(call) ? [call] : [guarded, nextChainCall(call)].filter(isThen)) {
    const [step] = thenCall?.type === "CallExpression" ? thenCall.arguments.map(unwrap) : [];
    if (!isFunction(step) || step.body.type !== "BlockStatement") continue;
    const body = withoutFinalReturn(step.body.body);
    if (body.some((inner) => mayJumpOut(file, inner))) continue;
    const isBackwards = thenCall === guarded || thenCall === call;
    paths.push({ statements: isBackwards ? body.toReversed() : body, isBackwards });
  }
  const hasAwait = call.parent.type === "AwaitExpression";
  const statement = call.parent.parent?.type === "VariableDeclarator" ? call.parent.parent.parent : statementOf(call);
  if (hasAwait && statement) paths.push({ statements: statementsAfter(statement), isBackwards: false });
  return paths;
}

/** Drops a final `return;`, `return result;` or `return true;`, which does no more work. */
function withoutFinalReturn(statements: readonly Node[]): readonly Node[] {
  const last = statements.at(-1);
  if (last?.type !== "ReturnStatement") return statements;
  const isPlain = !last.argument || /^(?:Identifier|Literal)$/.test(unwrap(last.argument).type);
  return isPlain ? statements.slice(0, -1) : statements;
}

/** The first statements of `success`, as far as `failure` has the same ones in a row. */
function matchingRun(handler: Handler, failure: readonly Node[], success: Iterable<Node>): CleanUp {
  const onFailure: Node[] = [];
  const onSuccess: Node[] = [];
  let start = -1;
  for (const statement of success) {
    if (!isCleanUp(handler.file, statement)) break;
    const isCopy = (other: Node | undefined) => other !== undefined && meansTheSame(handler, other, statement);
    if (start < 0) start = failure.findIndex(isCopy);
    const copy = failure[start + onFailure.length];
    if (!copy || !isCopy(copy)) break;
    onFailure.push(copy);
    onSuccess.push(statement);
  }
  return { onFailure, onSuccess };
}

function isCleanUp(file: File, statement: Node): boolean {
  if (statement.type === "ExpressionStatement") return effectOf(file, unwrap(statement.expression)) === "work";
  if (statement.type !== "IfStatement" && !isLoop(statement)) return false;
  return !hasExit(file, statement) && effectOf(file, statement) === "work";
}

/** Whether two statements have the same code, and their names refer to the same variables. */
function meansTheSame(handler: Handler, inHandler: Node, other: Node): boolean {
  const { file } = handler;
  const { sourceCode } = file;
  if (inHandler.type !== other.type || codeOf(sourceCode, inHandler) !== codeOf(sourceCode, other)) return false;
  const outerVariables = (statement: Node) =>
    nodesIn(sourceCode, statement, () => false)
      .filter((node) => node.type === "Identifier" && !isPropertyName(node))
      .map((node) => variableOf(file, node))
      .filter((variable) => !variable?.identifiers.some((identifier) => contains(statement, identifier)));
  const expected = outerVariables(other);
  return outerVariables(inHandler).every((variable, index) => variable === expected[index]);
}

function isPropertyName(node: Node): boolean {
  const { parent } = node;
  return parent?.type === "MemberExpression" && !parent.computed && parent.property === node;
}

function hasExit(file: File, statement: Node): boolean {
  return mayJumpOut(file, statement) || nodesIn(file.sourceCode, statement).some((node) => raiseAt(file, node));
}
