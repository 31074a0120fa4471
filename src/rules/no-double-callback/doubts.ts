// Why a second call may be harmless, and so is reported only as likely.
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { isExportedValue } from "../../analysis/errors/exports.js";
import type { Ast, FunctionNode, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { callOfCallee, enclosingFunction, isInvocation, withWrappers } from "../../core/syntax.js";
import { ownFunction } from "./callback-calls.js";

/**
 * Whether the callback comes from this file or from a framework, and so seldom throws: its function is private, nested,
 * or written in a call. Any other runs the code of unknown callers.
 */
export function isInternal(file: File, call: Ast.CallExpression): boolean {
  const owner = ownerOf(file, call);
  return owner !== undefined && (!!enclosingFunction(owner) || isWrittenInCall(owner) || isPrivate(file, owner));
}

/** Whether only this file can give the callback, so that both ends of the agreement are the author's. */
export function isPrivateCallback(file: File, call: Ast.CallExpression): boolean {
  const owner = ownerOf(file, call);
  return owner !== undefined && isPrivate(file, owner);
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

/** Whether this file calls the function, and does nothing else with it. */
function isPrivate(file: File, node: FunctionNode): boolean {
  const declaration = node.type === "FunctionDeclaration" ? node : node.parent;
  const isDeclared = declaration.type === "FunctionDeclaration" || declaration.type === "VariableDeclarator";
  const variable = isDeclared ? file.sourceCode.getDeclaredVariables(declaration)[0] : undefined;
  return variable !== undefined && !isExportedValue(node) && isOnlyCalled(variable);
}

const isOnlyCalled = cached(
  (variable: Variable) => readsOf(variable).length > 0 && readsOf(variable).every((read) => callOfCallee(read)),
);
