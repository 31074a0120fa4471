// Why a second call may be harmless, and so is reported only as likely.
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
import { ownFunction } from "./callback-calls.js";

/**
 * Whether the callback comes from this file or from a framework, and so seldom throws: it is private, or its function is
 * nested or written in a call. Any other runs the code of unknown callers.
 */
export function isInternal(file: File, call: Ast.CallExpression): boolean {
  const owner = ownerOf(file, call);
  return owner !== undefined && (!!enclosingFunction(owner) || isWrittenInCall(owner) || isPrivateCallback(file, call));
}

/** Whether only this file can give the callback, so that both ends of the agreement are the author's. */
export function isPrivateCallback(file: File, call: Ast.CallExpression): boolean {
  const variable = variableOf(file, call.callee);
  return variable !== undefined && isPrivate(file, variable);
}

/** Whether the call is in an async function inside its owner. Outside the `try`, a throw would be an unhandled rejection. */
export function bridgesPromise(file: File, call: Ast.CallExpression): boolean {
  const runner = enclosingFunction(call);
  return runner?.async === true && runner !== (ownerOf(file, call) ?? runner);
}

export function isWrittenInCall(node: FunctionNode): boolean {
  const { parent } = withWrappers(node.parent.type === "Property" ? node.parent.parent : node);
  return isInvocation(parent);
}

/** The function that is given the callback. */
function ownerOf(file: File, { callee }: Ast.CallExpression): FunctionNode | undefined {
  const variable = variableOf(file, callee);
  const declaration = variable && !ownFunction(file, variable) ? variable.identifiers[0] : undefined;
  return declaration && enclosingFunction(declaration);
}

/** Whether a parameter only ever gets functions of this file: its function is called here with one, and goes nowhere else. */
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
