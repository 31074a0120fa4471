import { cached } from "../cache.js";
import { errorConstruction } from "../classes/classes.js";
import type { Ast, Node } from "../code/ast.js";
import { processMember } from "../code/exits.js";
import { calledFunction } from "../code/functions.js";
import { calleeName, dottedName } from "../code/names.js";
import { nodesIn, statementsOf } from "../code/syntax.js";
import type { File } from "../file.js";
import type { Assumption } from "./conditions.js";
import { handsOn, isLogCall } from "./effects.js";
import { follow, type Ending } from "./flow.js";
import type { Handler } from "./handlers.js";

const failing = /^[_#]*(?:(?:re)?throw|raise|fail|panic|abort|exit|die|reject)(?![a-z])/;

/** Whether the assumed error ends in the handler on every path: nothing is raised or handed on, and the process lives. */
export function alwaysRecovers(handler: Handler, assume: Assumption): boolean {
  return follow(handler, assume, (step) => passesFailureOn(handler, step)).endings.every(recovers);
}

export function recovers({ how }: Ending): boolean {
  return how === "end" || how === "return" || how === "jump";
}

export function passesFailureOn(handler: Handler, step: Node): boolean {
  return handsOn(handler, step) || signalsFailureIn(handler.file)(step);
}

/** A step is asked about once for each handler around it. */
const signalsFailureIn = cached((file: File) => cached((step: Node) => signalsFailure(file, step)));

/** Whether a step tells other code of a failure, though not with the caught error itself. */
function signalsFailure(file: File, step: Node): boolean {
  if (isLogCall(step)) return false;
  return nodesIn(file.sourceCode, step, (node) => isLogCall(node)).some((node) => {
    // A callback may throw later, as in `undo().then(() => { throw e; })`.
    if (node.type === "ThrowStatement") return true;
    if (node.type === "AssignmentExpression") return processMember(file, node.left) === "exitCode";
    if (node.type === "CallExpression" && isFailingCall(file, node)) return true;
    return errorConstruction(file, node) !== undefined;
  });
}

/** `fail(…)`, `assert(false, …)`, or a call of a function in this file that ends by throwing. */
function isFailingCall(file: File, call: Ast.CallExpression): boolean {
  if (failing.test(calleeName(call) ?? "")) return true;
  const [first] = call.arguments;
  if (first?.type === "Literal" && !first.value && /assert|invariant/i.test(dottedName(call.callee) ?? "")) return true;
  const called = calledFunction(file, call);
  return called !== undefined && statementsOf(called.body).at(-1)?.type === "ThrowStatement";
}
