import { callsOfCallback, functionOf, parameterOwner } from "../../analysis/code/functions.js";
import { isPromiseExecutor } from "../../analysis/code/promises.js";
import { variableOf, writesTo } from "../../analysis/code/variables.js";
import { isErrorValue } from "../../analysis/flow/outer-callbacks.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import { cached, cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { identifierName, lastName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { contains, isCall, isFunction, isNullish, nodesIn, statementsOf } from "../../core/syntax.js";
import { callbackName, callbackNames, errorName } from "../../known/conventions.js";

export const namedCallbackCallsIn = cached((file: File) => callsNamed(file, ...callbackNames, "fn"));

/** Matches `callback()`, `callback(null, …)` and `callback(false, result)`. */
export function signalsSuccess({ arguments: [first, result] }: Ast.CallExpression): boolean {
  return !first || isNullish(first) || (first.type === "Literal" && first.value === false && result !== undefined);
}

/** The error-first callback that `node` names, unless it is wrapped so as to run once. */
export function callbackAt(file: File, node: Node): Variable | undefined {
  const variable = variableOf(file, node);
  return variable && isErrorFirstCallback(file, variable) ? variable : undefined;
}

const isErrorFirstCallback = cachedInFile((file: File, variable: Variable): boolean => {
  const [definition] = variable.defs;
  // `callback = once(callback)` or `callback = null`: the code already prevents a second call.
  const isReplaced = writesTo(variable).some(
    ({ writeExpr }) =>
      (writeExpr?.type === "CallExpression" && writeExpr.arguments.length > 0) || writeExpr?.type === "Literal",
  );
  if (!definition || isReplaced) return false;
  const givesResult = callsOfCallback(variable).some((call) => call.arguments.length > 1 && signalsSuccess(call));
  if (definition.type === "Parameter") {
    if (!isFunction(definition.node) || isPromiseExecutor(file, definition.node)) return false;
    return givesResult || isNamedAsCallback(variable);
  }
  // `function finish(error, result) { … }`, called as `finish(null, result)`.
  const local = localFunctionOf(file, variable);
  if (local) {
    const takesError = errorName.test(lastName(local.params[0] ?? local) ?? "");
    return givesResult && takesError && callsBack(file, local) && !hasOnceGuard(file, local);
  }
  // `const callback = args.pop()`
  if (definition.type !== "Variable" || !isNamedAsCallback(variable)) return false;
  return writesTo(variable).every(({ writeExpr }) => !writeExpr || !isFunction(writeExpr));
});

/** Whether a function of this file calls a callback that a function around it was given. */
function callsBack(file: File, node: FunctionNode): boolean {
  return nodesIn(file.sourceCode, node.body).some((call) => {
    const owner = isCall(call) ? parameterOwner(variableOf(file, call.callee)) : undefined;
    return isFunction(owner) && !contains(node, owner) && !isPromiseExecutor(file, owner);
  });
}

/** Any function may be named `fn`, so that name counts only if there is a call such as `fn(error)`. */
function isNamedAsCallback(variable: Variable): boolean {
  if (variable.name !== "fn") return callbackName.test(variable.name);
  return callsOfCallback(variable).some(({ arguments: [first] }) => first && isErrorValue(first));
}

/** The function of this file that a variable holds. */
export function localFunctionOf(file: File, { identifiers: [name] }: Variable): FunctionNode | undefined {
  return name && functionOf(file, name);
}

/** Whether a function tests some state before its work, as `if (settled) return` and `if (reply.sent) return` do. */
function hasOnceGuard(file: File, node: FunctionNode): boolean {
  const statements = statementsOf(node.body);
  const [first] = statements;
  // `if (reply.sent) return;`: a return that does not depend on the error is taken to guard against a second call.
  const returnsEarly =
    first?.type === "IfStatement" &&
    statementsOf(first.consequent).every((step) => step.type === "ReturnStatement" && !step.argument) &&
    !nodesIn(file.sourceCode, first.test).some((part) => errorName.test(identifierName(part) ?? ""));
  return (
    returnsEarly ||
    statements.some((statement) => statement.type === "IfStatement" && readsChangingState(file, statement.test, node))
  );
}

/** Whether `condition` reads `this`, or a reassigned variable that is not declared in the scope of `owner`. */
function readsChangingState(file: File, condition: Node, owner?: Node): boolean {
  return nodesIn(file.sourceCode, condition).some((node) => {
    const variable = node.type === "Identifier" ? variableOf(file, node) : undefined;
    if (!variable || variable.scope.block === owner) return node.type === "ThisExpression";
    return variable.defs[0]?.type === "Variable" && writesTo(variable).some(({ init }) => !init);
  });
}

/** `if (!called) callback(error)`: whether `owner` tests, before `call`, a flag that may record an earlier call. */
export function isBehindFlag(file: File, call: Node, owner: Node): boolean {
  return firstFlagTest(file, owner) <= call.range[0];
}

const firstFlagTest = cachedInFile((file: File, owner: Node): number => {
  const conditions = nodesIn(file.sourceCode, owner).flatMap((node) => {
    const startsChain = node.type === "LogicalExpression" && node.parent.type === "ExpressionStatement";
    return ("test" in node ? node.test : startsChain && node.left) || [];
  });
  return conditions.find((condition) => readsChangingState(file, condition))?.range[1] ?? Infinity;
});
