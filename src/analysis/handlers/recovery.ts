import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName } from "../../core/names.js";
import { nodesIn, statementsOf } from "../../core/syntax.js";
import { processMember } from "../code/exits.js";
import { calledFunction } from "../code/functions.js";
import { isLogCall } from "../code/logs.js";
import { isNameOf } from "../code/roles.js";
import { errorConstruction } from "../errors/classes.js";
import type { Assumption } from "./conditions.js";
import { handsOn } from "./hand-overs.js";
import type { Arrival } from "./handlers.js";
import { follow, type Ending } from "./paths.js";

/** Whether the assumed error ends in the handler on every path: nothing is raised or handed on, and the process lives. */
export function alwaysRecovers(handler: Arrival, assume: Assumption): boolean {
  return follow(handler, assume, (step) => passesFailureOn(handler, step)).endings.every(recovers);
}

export function recovers({ how }: Ending): boolean {
  return how === "end" || how === "return" || how === "jump";
}

export function passesFailureOn(handler: Arrival, step: Node): boolean {
  return handsOn(handler, step) || signalsFailureIn(handler.file)(step);
}

/** A step is asked about once for each handler around it. */
const signalsFailureIn = cached((file: File) => cached((step: Node) => signalsFailure(file, step)));

/** Whether a step tells other code of a failure, though not with the caught error itself. */
function signalsFailure(file: File, step: Node): boolean {
  if (isLogCall(file, step)) return false;
  return nodesIn(file.sourceCode, step, (node) => isLogCall(file, node)).some((node) => {
    // A callback may throw later, as in `undo().then(() => { throw e; })`.
    if (node.type === "ThrowStatement") return true;
    if (node.type === "AssignmentExpression") return processMember(file, node.left) === "exitCode";
    if (node.type === "CallExpression" && isFailingCall(file, node)) return true;
    return errorConstruction(file, node) !== undefined;
  });
}

/** `fail(…)`, `assert(false, …)`, or a call of a function in this file that ends by throwing. */
function isFailingCall(file: File, call: Ast.CallExpression): boolean {
  if (isNameOf("fails", calleeName(call))) return true;
  const [first] = call.arguments;
  if (first?.type === "Literal" && !first.value && /assert|invariant/i.test(dottedName(call.callee) ?? "")) return true;
  const called = calledFunction(file, call);
  return called !== undefined && statementsOf(called.body).at(-1)?.type === "ThrowStatement";
}
