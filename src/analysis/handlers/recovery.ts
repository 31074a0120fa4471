import type { Ast, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { dottedName } from "../../core/names.js";
import { isCall, isLoop, nodesIn } from "../../core/syntax.js";
import { isWork } from "../code/effects.js";
import { endsByThrowing } from "../code/functions.js";
import { processMember } from "../code/imports.js";
import { isLogCall } from "../code/logs.js";
import { hasRole } from "../code/roles.js";
import { errorConstruction } from "../errors/classes.js";
import { carriesCaughtError } from "./caught-error.js";
import type { Assumption } from "./conditions.js";
import type { ErrorReceiver } from "./handlers.js";
import { followHandler, type Completion } from "./paths.js";

/** Whether, on every path, the handler neither raises the assumed error, nor passes it on, nor exits the process. */
export function alwaysRecovers(handler: ErrorReceiver, assume: Assumption): boolean {
  return followHandler(handler, assume, (step) => passesFailureOn(handler, step)).completions.every(recovers);
}

export function recovers({ how }: Completion): boolean {
  return how === "end" || how === "return" || how === "jump";
}

export function passesFailureOn(handler: ErrorReceiver, step: Node): boolean {
  return passesErrorOn(handler, step) || signalsFailure(handler.file, step);
}

/** Whether a step or returned value passes the whole caught error to other code, or stores it. Logs do not count. */
export function passesErrorOn(handler: ErrorReceiver, node: Node, loggers: readonly string[] = []): boolean {
  const isLog = (inner: Node) => isLogCall(handler.file, inner, loggers);
  if (isLog(node) || isLoop(node)) return false;
  if (carriesCaughtError(handler, node)) return true;
  return nodesIn(handler.file.sourceCode, node, isLog).some((part) => {
    if (part.type === "AssignmentExpression") return carriesCaughtError(handler, part.right);
    if (part.type === "YieldExpression") return part.argument != null && carriesCaughtError(handler, part.argument);
    if (!isCall(part) || isLog(part) || !isWork(part)) return false;
    return part.arguments.some((argument) => carriesCaughtError(handler, argument));
  });
}

/**
 * Whether a step reports a failure without the caught error, as `process.exitCode = 1` or `done(new Error())` does.
 * It is cached because every handler around a step asks.
 */
const signalsFailure = cachedInFile((file: File, step: Node): boolean => {
  if (isLogCall(file, step)) return false;
  return nodesIn(file.sourceCode, step, (node) => isLogCall(file, node)).some((node) => {
    // A callback may throw later, as in `undo().then(() => { throw e; })`.
    if (node.type === "ThrowStatement") return true;
    if (node.type === "AssignmentExpression") return processMember(file, node.left) === "exitCode";
    if (node.type === "CallExpression" && isFailingCall(file, node)) return true;
    return errorConstruction(file, node) !== undefined;
  });
});

/** `fail(…)`, `assert(false, …)`, or a call of a function in this file that ends by throwing. */
function isFailingCall(file: File, call: Ast.CallExpression): boolean {
  if (hasRole(file, call.callee, "fails")) return true;
  const [first] = call.arguments;
  if (first?.type === "Literal" && !first.value && /assert|invariant/i.test(dottedName(call.callee) ?? "")) return true;
  return endsByThrowing(file, call);
}
