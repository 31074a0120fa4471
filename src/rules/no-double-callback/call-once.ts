import { declarationsOf } from "../../analysis/code/annotated-results.js";
import { alwaysLeaves, isInFinally } from "../../analysis/code/control-flow.js";
import { calledFunction } from "../../analysis/code/functions.js";
import { globalName } from "../../analysis/code/imports.js";
import { isTypeScript } from "../../analysis/code/target.js";
import { withoutAwait } from "../../analysis/code/values.js";
import { variableOf } from "../../analysis/code/variables.js";
import type { ClauseHandler } from "../../analysis/handlers/handlers.js";
import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import {
  annotationOf,
  closest,
  contains,
  enclosingFunction,
  isFunction,
  isInvocation,
  nextStatement,
} from "../../core/syntax.js";
import { freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { appendTo, removeStatement } from "../../fixes/statements.js";
import { separatorFor, styleOf } from "../../fixes/style.js";

/** Turns `callback(error);` into `return callback(error);`. */
export function returnCall(file: File, call: Ast.CallExpression): Edit[] | undefined {
  const owner = enclosingFunction(call);
  if (!owner || call.parent.type !== "ExpressionStatement" || isInFinally(call)) return undefined;
  // TypeScript may reject the callback's result as the return value of the function.
  const mayNotCompile = isTypeScript(file) && owner.returnType?.typeAnnotation.type !== "TSVoidKeyword";
  return mayNotCompile ? undefined : [insertBefore(call.parent, "return ")];
}

/** Moves the last call of a function out of its `try`. An argument that may throw is still computed inside. */
export function moveAfterTry({ file, statement, body }: ClauseHandler, call: Ast.CallExpression): Edit[] | undefined {
  const { sourceCode } = file;
  const { block, parent, finalizer } = statement;
  const last = block.body.at(-1);
  const endsFunction = isFunction(parent.parent) && !nextStatement(statement);
  if (call.parent !== last || !/^(?:Expression|Return)/.test(last.type) || finalizer || !endsFunction) return undefined;
  const isDeclaredInTry = (node: Node) => variableOf(file, node)?.identifiers.some((name) => contains(block, name));
  const [computed, ...others] = call.arguments.filter(
    (node) => node.type !== "Literal" && (node.type !== "Identifier" || isDeclaredInTry(node)),
  );
  if (others.length > 0 || isDeclaredInTry(call.callee) || body.type !== "BlockStatement") return undefined;
  if (computed && /^(?:Spread|Sequence)/.test(computed.type)) return undefined;
  const annotation = computed && isTypeScript(file) ? annotationFor(file, call, computed) : "";
  if (annotation === undefined) return undefined;

  const { semicolon } = styleOf(file);
  const separator = separatorFor(file, statement);
  const leave = alwaysLeaves(body) ? [] : appendTo(file, body, "return");
  if (!computed) {
    const removal = block.body.length > 1 ? removeStatement(file, last) : undefined;
    return removal && [...removal, ...leave, insertAfter(statement, separator + sourceCode.getText(last))];
  }
  const name = freshName(file, parent, ["result", "value"]);
  const moved =
    sourceCode.text.slice(last.range[0], computed.range[0]) +
    name +
    sourceCode.text.slice(computed.range[1], last.range[1]);
  const keyword = file.ecmaVersion < 2015 ? "var" : "let";
  return [
    insertBefore(statement, `${keyword} ${name}${annotation}${separator === " " ? ";" : semicolon}${separator}`),
    replace(last, `${name} = ${sourceCode.getText(computed)}${semicolon}`),
    ...leave,
    insertAfter(statement, separator + moved),
  ];
}

const closestGeneric = closest((node) => "typeParameters" in node && !!node.typeParameters);

/**
 * `callback(null, decode(text))`: a literal or a generic call takes its type from the parameter, so the variable that
 * holds it needs that type too. Empty if the value has a type of its own, and undefined if none can be written.
 */
function annotationFor(file: File, call: Ast.CallExpression, argument: Node): string | undefined {
  const value = withoutAwait(argument);
  if (value.type === "Identifier" || value.type === "MemberExpression") return "";
  if (isInvocation(value)) {
    const called = calledFunction(file, value);
    if (value.typeArguments || (called ? !called.typeParameters : globalName(file, value.callee)?.startsWith("JSON.")))
      return "";
  }
  const parts = [...declarationsOf(file, call.callee)];
  if (parts.some(({ type }) => type === "TSAnyKeyword")) return "";
  const [signature, ...overloads] = parts.filter((part) => "params" in part);
  const parameter = signature?.params[call.arguments.findIndex((node) => node === argument)];
  const type = annotationOf(parameter);
  if (parameter?.type !== "Identifier" || !type || overloads.length > 0) return undefined;
  // The `T` of `type Callback<T> = …` means nothing at the call.
  const generic = closestGeneric(parameter);
  const text = file.sourceCode.getText(type);
  if ((generic && !contains(generic, call)) || /=>|\n/.test(text)) return undefined;
  return `: ${text}${parameter.optional && !/\b(?:undefined|any|unknown)$/.test(text) ? " | undefined" : ""}`;
}
