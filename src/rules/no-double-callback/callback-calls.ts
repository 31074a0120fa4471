import { callsOfCallback, functionOf } from "../../analysis/code/functions.js";
import { isPromiseExecutor } from "../../analysis/code/promises.js";
import { variableOf, writesTo } from "../../analysis/code/variables.js";
import { isErrorValue } from "../../analysis/flow/outer-callbacks.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { identifierName, lastName } from "../../core/names.js";
import { isFunction, isNullish, nodesIn, statementsOf } from "../../core/syntax.js";
import { callbackName, errorName } from "../../known/conventions.js";

/** Whether a call says that all went well: `callback()`, `callback(null, …)` or `callback(false, result)`. */
export function tellsOfSuccess({ arguments: [first, result] }: Ast.CallExpression): boolean {
  return !first || isNullish(first) || (first.type === "Literal" && first.value === false && result !== undefined);
}

/** The error-first callback that `node` names, unless it is wrapped so as to run once. */
export function callbackAt(file: File, node: Node): Variable | undefined {
  const variable = variableOf(file, node);
  return variable && callbacksIn(file, variable) ? variable : undefined;
}

const callbacksIn = cachedInFile((file: File, variable: Variable): boolean => {
  const [definition] = variable.defs;
  const isReplaced = writesTo(variable).some(
    ({ writeExpr }) =>
      (writeExpr?.type === "CallExpression" && writeExpr.arguments.length > 0) || writeExpr?.type === "Literal",
  );
  if (!definition || isReplaced) return false;
  const givesResult = callsOfCallback(variable).some((call) => call.arguments.length > 1 && tellsOfSuccess(call));
  if (definition.type === "Parameter")
    return (
      isFunction(definition.node) &&
      !isPromiseExecutor(file, definition.node) &&
      (givesResult || isNamedAsCallback(variable))
    );
  const own = ownFunction(file, variable);
  if (!own)
    return (
      definition.type === "Variable" &&
      isNamedAsCallback(variable) &&
      writesTo(variable).every(({ writeExpr }) => !writeExpr || !isFunction(writeExpr))
    );
  return givesResult && errorName.test(lastName(own.params[0] ?? own) ?? "") && !mayRunOnce(file, own);
});

/** Any function may be called `fn`, so that one must also be given an error. */
function isNamedAsCallback(variable: Variable): boolean {
  if (variable.name !== "fn") return callbackName.test(variable.name);
  return callsOfCallback(variable).some(({ arguments: [first] }) => first && isErrorValue(first));
}

/** The function of this file that a variable holds. */
export function ownFunction(file: File, { identifiers: [name] }: Variable): FunctionNode | undefined {
  return name && functionOf(file, name);
}

/** Whether a function tests some state before its work, as `if (settled) return` and `if (reply.sent) return` do. */
function mayRunOnce(file: File, node: FunctionNode): boolean {
  const statements = statementsOf(node.body);
  const [first] = statements;
  // To give up before it has looked at the error, a function must know that the outcome was told.
  const givesUpFirst =
    first?.type === "IfStatement" &&
    statementsOf(first.consequent).every((step) => step.type === "ReturnStatement" && !step.argument) &&
    !nodesIn(file.sourceCode, first.test).some((part) => errorName.test(identifierName(part) ?? ""));
  return (
    givesUpFirst ||
    statements.some((statement) => statement.type === "IfStatement" && readsChangingState(file, statement.test, node))
  );
}

/** Whether `condition` reads a property of `this`, or a variable that is set more than once and is no parameter of `owner`. */
function readsChangingState(file: File, condition: Node, owner?: Node): boolean {
  return nodesIn(file.sourceCode, condition).some((node) => {
    const variable = node.type === "Identifier" ? variableOf(file, node) : undefined;
    if (!variable || variable.scope.block === owner) return node.type === "ThisExpression";
    return variable.defs[0]?.type === "Variable" && writesTo(variable).some(({ init }) => !init);
  });
}

/** Whether `call` runs only on a condition inside `owner` that may record an earlier call. */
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
