import { alwaysLeaves, closestBreakTarget, closestLoopOrBoundary } from "../../analysis/code/control-flow.js";
import { chainEnd } from "../../analysis/code/promises.js";
import { isAwaited, outermostValue } from "../../analysis/code/values.js";
import type { Assumption } from "../../analysis/handlers/conditions.js";
import { handlersIn, isClauseOrBoundary, placeOfHandler, type Handler } from "../../analysis/handlers/handlers.js";
import { follow } from "../../analysis/handlers/paths.js";
import type { Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { isLoop, nextStatement, nodesIn, statementsOf, unwrap } from "../../core/syntax.js";
import { attemptName } from "../../known/conventions.js";
import { repeatsSameWork, type Loop } from "./rounds.js";

/** A loop that ends when its work succeeds, and does the same work again when it fails. */
export interface Retry {
  readonly loop: Loop;
  /** The handler that sends the loop round again. What it guards is one attempt. */
  readonly handler: Handler;
}

function enclosingLoop(node: Node): Loop | undefined {
  const found = closestLoopOrBoundary(node);
  return found && isLoop(found) ? (found as Loop) : undefined;
}

export function retriesIn(file: File): Retry[] {
  return handlersIn(file).flatMap((handler) => {
    const loop = enclosingLoop(placeOfHandler(handler));
    if (!loop || !endsOnSuccess(handler, loop) || !goesRoundAgain({ loop, handler })) return [];
    return repeatsSameWork(file, loop) ? { loop, handler } : [];
  });
}

/** Whether the assumed error, or by default any, can lead to another attempt. */
export function goesRoundAgain({ loop, handler }: Retry, assume?: Assumption): boolean {
  const next = handler.kind === "clause" ? nextStatement(handler.statement) : undefined;
  return follow(handler, assume).completions.some(({ how, node }) => {
    if (how === "jump") return continues(node, loop);
    if (handler.kind === "promise") return how === "end" || how === "return";
    return how === "end" && !(next && leaves(next, loop));
  });
}

function continues(node: Node, { parent }: Loop): boolean {
  if (node.type !== "ContinueStatement") return false;
  return !node.label || (parent.type === "LabeledStatement" && parent.label.name === node.label.name);
}

/** Whether `node` is a `return`, or a `break` out of the loop. */
function leaves(node: Node, loop: Loop): boolean {
  if (node.type === "ReturnStatement") return true;
  return node.type === "BreakStatement" && (node.label !== null || closestBreakTarget(node) === loop);
}

function endsOnSuccess(handler: Handler, loop: Loop): boolean {
  const { file } = handler;
  if (handler.kind === "promise") {
    return isAwaited(outermostValue(chainEnd(handler.call))) && isCountedSearch(file, loop);
  }
  const { statement } = handler;
  const body = statementsOf(statement.block);
  const last = body.at(-1);
  if (last && (leaves(last, loop) || isLoopThatReturns(last))) return true;
  if (body.some((step) => setsFlagOf(file, step, loop))) return true;
  // A loop that only sometimes ends on success may be a worker or a reader, unless it says that it counts attempts.
  if (isCountedSearch(file, loop)) return true;
  const lastOfLoop = statementsOf(loop.body).at(-1);
  return lastOfLoop !== undefined && leaves(lastOfLoop, loop) && alwaysLeaves(statement.handler?.body ?? statement);
}

/** An inner retry that returns on success ends the loop around it too. */
function isLoopThatReturns(node: Node): boolean {
  const attempt = isLoop(node)
    ? statementsOf((node as Loop).body).find(({ type }) => type === "TryStatement")
    : undefined;
  return attempt?.type === "TryStatement" && attempt.block.body.at(-1)?.type === "ReturnStatement";
}

const namesInTest = cachedInFile((file: File, loop: Loop): ReadonlySet<string | undefined> => {
  const header = "test" in loop ? loop.test : loop.left;
  const counter = loop.type === "ForStatement" ? loop.update : undefined;
  return new Set(
    [header, counter].flatMap((part) =>
      part ? nodesIn(file.sourceCode, part).flatMap((node) => lastName(node) ?? []) : [],
    ),
  );
});

/** `done = true` under `while (!done)`. */
function setsFlagOf(file: File, step: Node, loop: Loop): boolean {
  const value = step.type === "ExpressionStatement" ? unwrap(step.expression) : undefined;
  if (value?.type !== "AssignmentExpression" || !namesInTest(file, loop).has(lastName(value.left))) return false;
  return value.right.type === "Literal" && typeof value.right.value === "boolean";
}

/** Whether the loop counts attempts by name, and has a way out before they are spent. */
const isCountedSearch = cachedInFile((file: File, loop: Loop): boolean => {
  if (![...namesInTest(file, loop)].some((name) => attemptName.test(name ?? ""))) return false;
  return nodesIn(file.sourceCode, loop.body, isClauseOrBoundary).some((node) => leaves(node, loop));
});
