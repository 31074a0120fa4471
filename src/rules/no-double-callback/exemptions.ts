// The cases in which a second call may be harmless. They are reported only with `report: "likely"`.
import { functionOf, parameterOwner } from "../../analysis/code/functions.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import type { Ast, FunctionNode, Variable } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import {
  callOfCallee,
  enclosingFunction,
  isFunction,
  isInvocation,
  realParameters,
  withWrappers,
} from "../../core/syntax.js";
import { isExportedValue } from "../../project/exports.js";
import { localFunctionOf } from "./callback-calls.js";

/**
 * `app.use((req, res, next) => …)`: the callback is private, or its function is nested or an inline argument. It then
 * comes from this file or a framework, and seldom throws. Any other callback runs the code of unknown callers.
 */
export function isInternal(file: File, call: Ast.CallExpression): boolean {
  const owner = ownerOf(file, call);
  return (
    owner !== undefined && (!!enclosingFunction(owner) || isInlineArgument(owner) || isPrivateCallback(file, call))
  );
}

/** Whether only this file can pass the callback, so that the author controls both the caller and the callee. */
export function isPrivateCallback(file: File, call: Ast.CallExpression): boolean {
  const variable = variableOf(file, call.callee);
  return variable !== undefined && isPrivate(file, variable);
}

/** `(async () => { try { cb(…); } … })()`: outside the `try`, a throw would become an unhandled rejection. */
export function isInNestedAsync(file: File, call: Ast.CallExpression): boolean {
  const caller = enclosingFunction(call);
  return caller?.async === true && caller !== (ownerOf(file, call) ?? caller);
}

export function isInlineArgument(node: FunctionNode): boolean {
  const { parent } = withWrappers(node.parent.type === "Property" ? node.parent.parent : node);
  return isInvocation(parent);
}

/** The function that receives the callback. */
function ownerOf(file: File, { callee }: Ast.CallExpression): FunctionNode | undefined {
  const variable = variableOf(file, callee);
  const declaration = variable && !localFunctionOf(file, variable) ? variable.identifiers[0] : undefined;
  return declaration && enclosingFunction(declaration);
}

/** Whether every use of the parameter's function is a call in this file that passes a function of this file. */
const isPrivate = cachedInFile((file: File, parameter: Variable): boolean => {
  const owner = parameterOwner(parameter);
  if (!isFunction(owner) || isExportedValue(owner)) return false;
  const declaration = owner.type === "FunctionDeclaration" ? owner : owner.parent;
  const isDeclared = declaration.type === "FunctionDeclaration" || declaration.type === "VariableDeclarator";
  const variable = isDeclared ? file.sourceCode.getDeclaredVariables(declaration)[0] : undefined;
  const index = realParameters(owner).findIndex((node) => node === parameter.identifiers[0]);
  const given = (variable ? readsOf(variable) : []).map((read) => callOfCallee(read)?.arguments[index]);
  return given.length > 0 && given.every((callback) => callback && functionOf(file, callback));
});
