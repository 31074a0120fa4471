import { functionOf, hasOwnThis } from "../../analysis/code/functions.js";
import { isEmitterNameOf } from "../../analysis/code/roles.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import { emittersIn, listensFor } from "../../analysis/flow/emitters.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import { contains, isCall, nodesIn, realParameters, statementsOf } from "../../core/syntax.js";
import { insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { removeStatement } from "../../fixes/statements.js";
import { isMultiline, quoted, styleOf } from "../../fixes/style.js";
import { errorName } from "../../known/conventions.js";
import { isExportedVariable } from "../../project/exports.js";
import type { DeadHandler } from "./dead-handler.js";

/** `server.listen(port, (error) => …)`, on a server whose errors the file does not listen for. */
export function deadParametersIn(file: File): DeadHandler[] {
  const found = new Map<Node, DeadHandler>();
  for (const { source, calls } of emittersIn(file)) {
    for (const call of listensFor(file, calls, "error") ? [] : calls) {
      const last = isEmitterNameOf("callsBackOnSuccess", source, calleeName(call)) && call.arguments.at(-1);
      const callback = last ? functionOf(file, last) : undefined;
      const parameter = callback && realParameters(callback)[0];
      const error = parameter && variableOf(file, parameter);
      if (!callback || !error || !(error.name === "e" || errorName.test(error.name))) continue;
      // Other code may call a named function with an error.
      const holder = last && variableOf(file, last);
      if (holder && (readsOf(holder).length > 1 || isExportedVariable(holder))) continue;
      // `if (error) throw error` asks for the crash that happens anyway.
      const uses = readsOf(error).map(({ parent }): string | undefined => parent?.type);
      if (uses.length === 0 || uses.join() === "IfStatement,ThrowStatement") continue;
      const edits = callback === last ? moveBranch(file, call, callback, error) : undefined;
      const fixes = [{ safety: "unsafe", messageId: "move", edits }] as const;
      found.set(parameter, { loc: parameter.loc, messageId: "neverGiven", name: error.name, fixes });
    }
  }
  return [...found.values()];
}

/** Moves the first branch of a leading `if (error)` or `error ? … : …` to a listener on the server. */
function moveBranch(file: File, call: Ast.CallExpression, callback: FunctionNode, error: Variable): Edit[] | undefined {
  const { sourceCode } = file;
  const { body, params } = callback;
  const { callee } = call;
  const choice = body.type === "BlockStatement" ? body.body[0] : body;
  if (choice?.type !== "IfStatement" && choice?.type !== "ConditionalExpression") return undefined;
  const { test, consequent, alternate } = choice;
  const [parameter, ...others] = params;
  if (!parameter || others.length > 0 || callee.type !== "MemberExpression" || callee.optional) return undefined;
  const isInBranch = (node: Node) => contains(consequent, node);
  const staysBehind = ({ name, references }: Variable) =>
    references.some(({ identifier }) =>
      name === error.name ? identifier !== test && !isInBranch(identifier) : isInBranch(identifier),
    );
  // The branch may use neither the callback's `this` nor its variables, and reindenting must not change a string.
  const isTied = (node: Node) =>
    (node.type === "ThisExpression" && hasOwnThis(callback)) || (node.type === "TemplateLiteral" && isMultiline(node));
  if (variableOf(file, test) !== error || sourceCode.getScope(callback).variables.some(staysBehind)) return undefined;
  if (nodesIn(sourceCode, choice, () => false).some(isTied)) return undefined;

  const textOf = (node: Node) => sourceCode.getText(node).replaceAll(`\n${styleOf(file).indent}`, "\n");
  const only =
    consequent.type === "ReturnStatement"
      ? consequent.argument
      : consequent.type === "ExpressionStatement"
        ? consequent.expression
        : consequent;
  const branch = only && (isCall(only) || only.type === "BlockStatement") ? textOf(only) : undefined;
  const rest = !alternate
    ? removeStatement(file, choice)
    : alternate.type !== "BlockStatement"
      ? [replace(choice, sourceCode.getText(alternate))]
      : statementsOf(body).length === 1
        ? [replace(body, textOf(alternate))]
        : undefined;
  const dot = sourceCode.getTokenBefore(callee.property);
  if (!branch || !rest || dot?.value !== ".") return undefined;
  const listener = `${callback.async ? "async " : ""}(${sourceCode.getText(parameter)}) => ${branch}`;
  const isBare = sourceCode.getTokenAfter(parameter)?.value === "=>";
  if (sourceCode.getTokenAfter(parameter)?.value === ",") return undefined;
  return [
    insertBefore(dot, `.once(${quoted(file, "error")}, ${listener})`),
    replace(parameter, isBare ? "()" : ""),
    ...rest,
  ];
}
