import { effectOf } from "../../analysis/code/effects.js";
import { globalName, importOf } from "../../analysis/code/imports.js";
import { caughtExpressions } from "../../analysis/handlers/caught-error.js";
import type { ClauseHandler } from "../../analysis/handlers/handlers.js";
import type { Invocation, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import { isInvocation, unwrap } from "../../core/syntax.js";
import { libraries } from "../../known/index.js";

/**
 * `try { new URL(text); return true; } catch { return false; }`: the call is made only to see whether it throws.
 * `check` names the function that answers the same question without throwing.
 */
export function probeOf(handler: ClauseHandler): { node: Invocation; check: string } | undefined {
  const { file, statement } = handler;
  const [first, ...rest] = statement.block.body;
  const node = first && droppedValue(file, first);
  if (!isInvocation(node)) return undefined;
  const check = nonThrowingCheckFor(file, node);
  if (!check || caughtExpressions(handler).size > 0) return undefined;
  const isAlone = [...node.arguments, ...rest.map(withoutAssignment)].every((part) => effectOf(file, part) === "none");
  return isAlone ? { node, check } : undefined;
}

/** The `call()` of `call();`, `void call();`, `return !!call();` or `return Boolean(call());`. */
function droppedValue(file: File, statement: Node): Node | undefined {
  if (statement.type === "ExpressionStatement") {
    const value = unwrap(statement.expression);
    return value.type === "UnaryExpression" && value.operator === "void" ? unwrap(value.argument) : value;
  }
  const value = statement.type === "ReturnStatement" && statement.argument ? unwrap(statement.argument) : undefined;
  if (value?.type === "CallExpression" && calleeName(value) === "Boolean" && globalName(file, value.callee))
    return value.arguments[0];
  let operand = value;
  while (operand?.type === "UnaryExpression" && operand.operator === "!") operand = unwrap(operand.argument);
  return operand === value ? undefined : operand;
}

/** The `true` of `isValid = true;`, since recording the outcome is not other work. Otherwise the whole statement. */
function withoutAssignment(statement: Node): Node {
  const value = statement.type === "ExpressionStatement" ? statement.expression : statement;
  return value.type === "AssignmentExpression" && value.left.type === "Identifier" ? value.right : value;
}

const probes = libraries.flatMap((library) => library.probes ?? []);

function nonThrowingCheckFor(file: File, { callee, arguments: values }: Invocation): string | undefined {
  const imported = importOf(file, callee);
  const name = imported ? `${imported.source}:${imported.path.join(".")}` : globalName(file, callee);
  return probes.find(({ call, mostArguments }) => call === name && values.length <= mostArguments)?.check;
}
