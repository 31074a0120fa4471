import { alwaysLeaves, mayJumpOut, statementsAfter } from "../../analysis/code/control-flow.js";
import { outermostValue } from "../../analysis/code/values.js";
import { variableOf } from "../../analysis/code/variables.js";
import { raiseAt } from "../../analysis/errors/raises.js";
import { destinationOf, thrownAt } from "../../analysis/flow/destinations.js";
import { isErrorValue } from "../../analysis/flow/outer-callbacks.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { identifierName, lastName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { contains, firstIndexFrom, statementsOf, unwrap } from "../../core/syntax.js";
import { callbackNames } from "../../known/conventions.js";
import { callbackAt, ownFunction } from "./callback-calls.js";

/** A call that tells a callback of a failure, and the statement that is sure to tell of an outcome again. */
interface RunOn {
  readonly call: Ast.CallExpression;
  readonly next: Node;
  /** Whether `next` throws or rejects with the same error, and does not call back. */
  readonly isRaise: boolean;
  /** Whether the error is tested only after the call, which therefore also tells of success. */
  readonly maySucceed: boolean;
}

export const namedCallbackCallsIn = cached((file: File) => callsNamed(file, ...callbackNames, "fn"));

/** Further statements are not searched, which keeps a function with many calls linear. */
const mostStatements = 24;

export function callsThatRunOn(file: File): RunOn[] {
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
      if (++count > mostStatements) break;
      const maySucceed = following.type === "IfStatement" && isSameError(following.test);
      const next = (maySucceed && statementsOf(following.consequent)[0]) || following;
      const step = stepOf(next);
      if (step.type === "CallExpression" && variableOf(file, step.callee) === callback)
        return { call, next, isRaise: false, maySucceed };
      const raised = raisedBy(file, step);
      if (isSameError(raised) && isFinal(file, step, callback)) return { call, next, isRaise: true, maySucceed };
      if (raised || alwaysLeaves(following) || mayJumpOut(file, following) || mayThrow(file, following)) break;
    }
    return [];
  });
}

/** What a step throws or rejects with. A promise library's executor is known only by the name `reject`. */
function raisedBy(file: File, step: Node): Node | undefined {
  const isReject = step.type === "CallExpression" && identifierName(step.callee) === "reject";
  return isReject ? step.arguments[0] : raiseAt(file, step)?.value;
}

function stepOf(statement: Node): Node {
  if (statement.type === "ExpressionStatement") return unwrap(statement.expression);
  return statement.type === "ReturnStatement" && statement.argument ? unwrap(statement.argument) : statement;
}

/** Whether the error goes to whoever gave the callback, and to no handler on the way. */
function isFinal(file: File, raise: Node, callback: Variable): boolean {
  if (ownFunction(file, callback)) return false;
  return raise.type !== "ThrowStatement" || destinationOf(thrownAt(file, raise)).to !== "handler";
}

function mayThrow(file: File, statement: Node): boolean {
  const next = file.throws[firstIndexFrom(file.throws, statement.range[0])];
  return next !== undefined && contains(statement, next);
}
