import type { Ast, Node } from "../../core/ast.js";
import { cached, cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, lastName } from "../../core/names.js";
import {
  closestStatement,
  contains,
  enclosingBoundary,
  enclosingFunction,
  firstIndexFrom,
  isBoundary,
  isCall,
  isLoop,
  isNullish,
  nextStatement,
  nodesIn,
  statementsOf,
  unwrap,
} from "../../core/syntax.js";
import { attemptName } from "../../known/conventions.js";
import { alwaysLeaves, closestBreakTarget, closestLoopOrBoundary, isInFinally } from "../code/control-flow.js";
import { isItemCallback } from "../code/functions.js";
import { isLogCall } from "../code/logs.js";
import { isAwaitedForValue, isChainCall, statementOf } from "../code/promises.js";
import { hasRole, isNameOf } from "../code/roles.js";
import { loggedPartsOf } from "../code/text.js";
import { isTested, needsValue } from "../code/value-uses.js";
import { originsOf } from "../code/values.js";
import { readsOf, variableOf } from "../code/variables.js";
import { hasNoCaller } from "../flow/destinations.js";
import { pathOf } from "../handlers/caught-error.js";
import { anyError } from "../handlers/conditions.js";
import {
  enclosingHandler,
  tryOrChainCallOf,
  type ClauseHandler,
  type Handler,
  type HandlerSite,
} from "../handlers/handlers.js";
import { alwaysRecovers } from "../handlers/recovery.js";
import { isBestEffort } from "./best-effort.js";
import { isNamedAsNoop, swallowingOf, type Swallowing } from "./swallowing.js";

export interface SwallowingOptions {
  allowBestEffort: boolean;
  allowLogging: boolean | "bestEffort";
  loggers: string[];
}

/** Whether a handler that swallows is right as it stands. A handler with a `Consequence` is never exempt. */
export function isExempt(handler: HandlerSite, swallowing: Swallowing, options: SwallowingOptions): boolean {
  const { allowBestEffort, allowLogging, loggers } = options;
  // `catch (e) { if (e.code === "ENOENT") create(); }`: the author expected one error, and the others are lost.
  if (swallowing === "dropsRest") return false;
  if (swallowing === "empty") {
    // `const user = await load().catch(() => {});`: the `undefined` that it resolves to is a fallback.
    if (handler.kind === "promise" && isAwaitedForValue(handler.call)) return true;
    // `.catch(noop)`: the name says that the error is ignored on purpose.
    if (allowBestEffort && (isBestEffort(handler) || (handler.kind === "promise" && isNamedAsNoop(handler))))
      return true;
    return guardsCleanUp(handler);
  }
  // The handler only logs. `"bestEffort"` accepts that, unless the log has no context and the whole function failed.
  if (allowLogging === "bestEffort" && !(logsBareError(handler, loggers) && guardsWholeFunction(handler))) return true;
  // `main().catch((error) => console.error(error));`: there is no caller to rethrow to.
  if (hasNoCaller(handler)) return true;
  return isSecondFailure(handler) || hasFallbackAfter(handler) || retriesUntilDone(handler);
}

/** Whether the handler is inside a `finally` or another handler, where a second error would hide the first. */
function isSecondFailure(handler: HandlerSite): boolean {
  const place = placeOutsideItemCallback(handler);
  return isInFinallyBlockOrCallback(place) || enclosingHandler(handler.file, place) !== undefined;
}

/** Whether the guarded code is clean-up in a `finally` or in another handler, rather than a second attempt. */
function guardsCleanUp(handler: HandlerSite): boolean {
  const place = placeOutsideItemCallback(handler);
  // `finally { await lock.release().catch(() => {}); }`: a second error here would hide the first.
  if (isInFinallyBlockOrCallback(place)) return true;
  const outer = enclosingHandler(handler.file, place);
  if (!outer) return false;
  const parts = nodesIn(handler.file.sourceCode, handler.guarded);
  const called = parts.filter(isCall).map(calleeName);
  // `catch { await db.rollback().catch(() => {}); }`: the name of the call shows that it is clean-up.
  if (called.some((name) => isNameOf("releases", name) || isNameOf("undoes", name))) return true;
  const usesResult =
    handler.kind === "promise"
      ? !statementOf(handler.call)
      : parts.some((part) => part.type === "AssignmentExpression" || part.type === "ReturnStatement");
  // `catch (e) { try { notify(); } catch {} throw e; }`: no result is wanted, and the first error still propagates.
  return !usesResult && mayPropagate(outer);
}

const mayPropagate = cached((handler: Handler) => !alwaysRecovers(handler, anyError));

/** The handler's `try` statement or chain call. In the callback of `forEach` or the like, the `forEach` call. */
function placeOutsideItemCallback(handler: HandlerSite): Node {
  const place = tryOrChainCallOf(handler);
  const owner = enclosingFunction(place);
  return owner && isItemCallback(owner) ? owner.parent : place;
}

function isInFinallyBlockOrCallback(place: Node): boolean {
  const call = enclosingFunction(place)?.parent;
  return isInFinally(place) || (isChainCall(call) && calleeName(call) === "finally");
}

/** `function save() { try { … } catch { … } }`: besides the `try` there are only declarations, guards and logs. */
export function guardsWholeFunction(handler: HandlerSite): boolean {
  const place = tryOrChainCallOf(handler);
  const owner = enclosingFunction(place);
  if (!owner || isPerItem(place)) return false;
  if (owner.body.type !== "BlockStatement") return true;
  const main = mainStatementOf(handler.file, owner.body);
  return main !== undefined && main === (handler.kind === "clause" ? place : closestStatement(place));
}

const mainStatementOf = cachedInFile((file: File, { body }: Ast.BlockStatement): Node | undefined => {
  const isLogOrDirective = (node: Node) =>
    node.type === "ExpressionStatement" &&
    (isLogCall(file, unwrap(node.expression)) || node.expression.type === "Literal");
  const steps = body.filter((statement) => !statement.type.endsWith("Declaration") && !isLogOrDirective(statement));
  const isGuard = (node: Node) => node.type === "IfStatement" && !node.alternate && alwaysLeaves(node.consequent);
  return steps.slice(0, -1).every(isGuard) ? steps.at(-1) : undefined;
});

/** Whether `place` runs once for each item: in a loop, or in the callback of `forEach` or the like. */
export function isPerItem(place: Node): boolean {
  const around = closestLoopOrBoundary(place);
  return around !== undefined && (isLoop(around) || isItemCallback(around));
}

/** `console.error(error)` or `console.error(error.message)`: the logs do not say what was being done. */
export function logsBareError(handler: HandlerSite | Handler, loggers: readonly string[]): boolean {
  // `.catch(console.error)` gives the log nothing else.
  if (!("body" in handler)) return !hasRole(handler.file, handler.argument, "tracksErrors");
  const { file, body } = handler;
  const isLog = (node: Node) => isLogCall(file, node, loggers);
  const logs = nodesIn(file.sourceCode, body, isLog).filter(isCall).filter(isLog);
  const values = logs.flatMap((log) => log.arguments);
  const isBare = (part: string | Node) =>
    typeof part === "string"
      ? !part.trim()
      : originsOf(file, part).values.every((value) => (pathOf(handler, value)?.length ?? 2) <= 1);
  if (logs.some(({ callee }) => hasRole(file, callee, "tracksErrors"))) return false;
  return values.length > 0 && loggedPartsOf(file, values).every(isBare);
}

/** Whether the code after the `try` statement allows for a failure, so that the handler need not. */
export function hasFallbackAfter(handler: HandlerSite): boolean {
  if (handler.kind !== "clause") return false;
  const nodes = nodesIn(handler.file.sourceCode, handler.guarded);
  // `try { return readCache(); } catch (e) { log(e); } return compute();`: the later code finds another result.
  const returnsValue = nodes.some((node) => node.type === "ReturnStatement" && node.argument);
  if (returnsValue && isFollowedByCode(handler.statement)) return true;
  // `let port = 80; try { port = readPort(); } catch (e) { log(e); } listen(port);`: the default is the fallback.
  return nodes.some(
    (node) =>
      node.type === "AssignmentExpression" && node.operator === "=" && hasDefaultOrIsChecked(handler, node.left),
  );
}

/** `while (true) try { await connect(); break; } catch (e) { log(e); }`: with no limit, no failure is the last. */
function retriesUntilDone({ file, guarded }: HandlerSite): boolean {
  const last = statementsOf(guarded).at(-1);
  const loop = last?.type === "BreakStatement" ? closestBreakTarget(last) : undefined;
  if (!loop || !("test" in loop)) return false;
  const mayCountAttempts = (part: Node) =>
    /^(?:Binary|Update)Expression$/.test(part.type) || attemptName.test(lastName(part) ?? "");
  return !loop.test || !nodesIn(file.sourceCode, loop.test).some(mayCountAttempts);
}

export function isFollowedByCode(statement: Node): boolean {
  for (let node: Node | undefined = statement; node && !isBoundary(node); node = node.parent) {
    if (isLoop(node) || nextStatement(node)) return true;
  }
  return false;
}

/** Whether a local variable that the `try` block sets has a default, or is checked before it is used. */
export function hasDefaultOrIsChecked({ file, statement }: ClauseHandler, target: Node): boolean {
  const variable = variableOf(file, target);
  const declarator = variable?.defs[0]?.node;
  if (!variable || declarator?.type !== "VariableDeclarator" || contains(statement, declarator)) return false;
  const reads = readsOf(variable);
  const nextRead = reads[firstIndexFrom(reads, statement.range[1])];
  if (!nextRead || enclosingBoundary(declarator) !== enclosingBoundary(statement)) return false;
  if (needsValue(nextRead) && (!declarator.init || isNullish(declarator.init))) return false;
  return declarator.init !== null || isTested(nextRead);
}

/** Whether `no-swallowed-error`, with the options of `strict`, reports that the handler only logs. */
export function onlyLogsStrictly(handler: Handler): boolean {
  const options = { allowBestEffort: false, allowLogging: false, loggers: [] };
  return swallowingOf(handler, []) === "onlyLogs" && !isExempt(handler, "onlyLogs", options);
}
