import { alwaysLeaves, closestBreakTarget, closestLoopOrBoundary } from "../../analysis/code/control-flow.js";
import { chainEnd } from "../../analysis/code/promises.js";
import { isAwaited, outermostValue } from "../../analysis/code/values.js";
import type { Assumption } from "../../analysis/handlers/conditions.js";
import { handlersIn, isClauseOrBoundary, tryOrChainCallOf, type Handler } from "../../analysis/handlers/handlers.js";
import { followHandler } from "../../analysis/handlers/paths.js";
import type { Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { isLoop, nextStatement, nodesIn, statementsOf, unwrap } from "../../core/syntax.js";
import { attemptName } from "../../known/conventions.js";
import { repeatsSameWork, type Loop } from "./iterations.js";

/** A loop that ends when its work succeeds, and does the same work again when it fails. */
export interface Retry {
  readonly loop: Loop;
  /** The handler that lets the loop continue. The code that it guards is one attempt. */
  readonly handler: Handler;
}

export function retriesIn(file: File): Retry[] {
  return handlersIn(file).flatMap((handler) => {
    const around = closestLoopOrBoundary(tryOrChainCallOf(handler));
    const loop = around && isLoop(around) ? (around as Loop) : undefined;
    if (!loop || !endsOnSuccess(handler, loop) || !mayRetry({ loop, handler })) return [];
    return repeatsSameWork(file, loop) ? { loop, handler } : [];
  });
}

/** Whether the assumed error, or by default any, can lead to another attempt. */
export function mayRetry({ loop, handler }: Retry, assume?: Assumption): boolean {
  const next = handler.kind === "clause" ? nextStatement(handler.statement) : undefined;
  return followHandler(handler, assume).completions.some(({ how, node }) => {
    if (how === "jump") return continuesLoop(node, loop);
    if (handler.kind === "promise") return how === "end" || how === "return";
    return how === "end" && !(next && exitsLoop(next, loop));
  });
}

function continuesLoop(node: Node, { parent }: Loop): boolean {
  if (node.type !== "ContinueStatement") return false;
  return !node.label || (parent.type === "LabeledStatement" && parent.label.name === node.label.name);
}

/** Whether `node` is a `return`, or a `break` out of the loop. */
function exitsLoop(node: Node, loop: Loop): boolean {
  if (node.type === "ReturnStatement") return true;
  return node.type === "BreakStatement" && (node.label !== null || closestBreakTarget(node) === loop);
}

function endsOnSuccess(handler: Handler, loop: Loop): boolean {
  const { file } = handler;
  if (handler.kind === "promise")
    return isAwaited(outermostValue(chainEnd(handler.call))) && countsAttemptsAndExits(file, loop);
  const { statement } = handler;
  const body = statementsOf(statement.block);
  const last = body.at(-1);
  if (last && (exitsLoop(last, loop) || isLoopThatReturns(last))) return true;
  if (body.some((step) => setsLoopFlag(file, step, loop))) return true;
  // `if (ok) break;` also occurs in workers and readers, so it counts only in a loop that counts attempts.
  if (countsAttemptsAndExits(file, loop)) return true;
  // `try { … } catch { continue; } break;`
  const lastOfLoop = statementsOf(loop.body).at(-1);
  return lastOfLoop !== undefined && exitsLoop(lastOfLoop, loop) && alwaysLeaves(statement.handler?.body ?? statement);
}

/** `for (…) { try { return work(); } catch {} }`: an inner retry that returns on success ends the outer loop too. */
function isLoopThatReturns(node: Node): boolean {
  if (!isLoop(node)) return false;
  const attempt = statementsOf((node as Loop).body).find((statement) => statement.type === "TryStatement");
  return attempt?.block.body.at(-1)?.type === "ReturnStatement";
}

const namesInTest = cachedInFile((file: File, loop: Loop): ReadonlySet<string | undefined> => {
  const header = "test" in loop ? loop.test : loop.left;
  const counter = loop.type === "ForStatement" ? loop.update : undefined;
  const nodes = [header, counter].flatMap((part) => (part ? nodesIn(file.sourceCode, part) : []));
  return new Set(nodes.flatMap((node) => lastName(node) ?? []));
});

/** `done = true` under `while (!done)`. */
function setsLoopFlag(file: File, step: Node, loop: Loop): boolean {
  const value = step.type === "ExpressionStatement" ? unwrap(step.expression) : undefined;
  if (value?.type !== "AssignmentExpression" || !namesInTest(file, loop).has(lastName(value.left))) return false;
  return value.right.type === "Literal" && typeof value.right.value === "boolean";
}

/** `for (let attempt = 0; …) { … if (ok) break; }`: the loop counts attempts, and can end before the last one. */
const countsAttemptsAndExits = cachedInFile((file: File, loop: Loop): boolean => {
  if (![...namesInTest(file, loop)].some((name) => attemptName.test(name ?? ""))) return false;
  return nodesIn(file.sourceCode, loop.body, isClauseOrBoundary).some((node) => exitsLoop(node, loop));
});
