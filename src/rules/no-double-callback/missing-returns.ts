import { alwaysLeaves, mayJumpOut, statementsAfter } from "../../analysis/code/control-flow.js";
import { outermostValue } from "../../analysis/code/values.js";
import { variableOf } from "../../analysis/code/variables.js";
import { raiseAt } from "../../analysis/errors/raises.js";
import { destinationOf, thrownAt } from "../../analysis/flow/destinations.js";
import { isErrorValue } from "../../analysis/flow/outer-callbacks.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { identifierName, lastName } from "../../core/names.js";
import { contains, firstIndexFrom, statementsOf, unwrap } from "../../core/syntax.js";
import { callbackAt, localFunctionOf, namedCallbackCallsIn } from "./callback-calls.js";

/** `if (error) cb(error); cb(null, result);`: a call that passes an error, and the statement that reports again. */
interface MissingReturn {
  readonly call: Ast.CallExpression;
  readonly next: Node;
  /** Whether `next` throws or rejects with the same error, instead of calling the callback. */
  readonly isRaise: boolean;
  /** `cb(error); if (error) throw error;`: the call also runs on success, so adding `return` would be wrong. */
  readonly maySucceed: boolean;
}

/** Further statements are not searched, which keeps a function with many calls linear. */
const maxStatements = 24;

export function callsMissingReturn(file: File): MissingReturn[] {
  return namedCallbackCallsIn(file).flatMap((call) => {
    const [error] = call.arguments;
    const statement = error && isErrorValue(error) ? outermostValue(call).parent : undefined;
    const callback = statement?.type === "ExpressionStatement" ? callbackAt(file, call.callee) : undefined;
    if (!error || !statement || !callback) return [];
    const isSameError = (node: Node | undefined) =>
      node?.type === "Identifier" &&
      variableOf(file, node) === variableOf(file, error) &&
      node.name === lastName(error);

    let count = 0;
    for (const following of statementsAfter(statement, true)) {
      if (++count > maxStatements) break;
      const maySucceed = following.type === "IfStatement" && isSameError(following.test);
      const next = (maySucceed && statementsOf(following.consequent)[0]) || following;
      const step = expressionOf(next);
      if (step.type === "CallExpression" && variableOf(file, step.callee) === callback)
        return { call, next, isRaise: false, maySucceed };
      const raised = raisedBy(file, step);
      if (isSameError(raised) && reachesCaller(file, step, callback)) return { call, next, isRaise: true, maySucceed };
      if (raised || alwaysLeaves(following) || mayJumpOut(file, following) || mayThrow(file, following)) break;
    }
    return [];
  });
}

/** What a step throws or rejects with. Any function named `reject` counts, to cover promise libraries. */
function raisedBy(file: File, step: Node): Node | undefined {
  const isReject = step.type === "CallExpression" && identifierName(step.callee) === "reject";
  return isReject ? step.arguments[0] : raiseAt(file, step)?.value;
}

function expressionOf(statement: Node): Node {
  if (statement.type === "ExpressionStatement") return unwrap(statement.expression);
  return statement.type === "ReturnStatement" && statement.argument ? unwrap(statement.argument) : statement;
}

/** Whether the error reaches the caller that passed the callback, with no handler on the way. */
function reachesCaller(file: File, raise: Node, callback: Variable): boolean {
  if (localFunctionOf(file, callback)) return false;
  return raise.type !== "ThrowStatement" || destinationOf(thrownAt(file, raise)).to !== "handler";
}

function mayThrow(file: File, statement: Node): boolean {
  const next = file.throws[firstIndexFrom(file.throws, statement.range[0])];
  return next !== undefined && contains(statement, next);
}
