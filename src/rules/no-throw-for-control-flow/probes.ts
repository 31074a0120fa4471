import { effectOf } from "../../analysis/code/effects.js";
import { globalName, importOf } from "../../analysis/code/imports.js";
import { caughtExpressions } from "../../analysis/handlers/caught-error.js";
import type { ClauseHandler } from "../../analysis/handlers/handlers.js";
import type { Invocation, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import { isInvocation, unwrap } from "../../core/syntax.js";
import { libraries } from "../../known/index.js";

/** A call that is made only to see whether it throws, with the function that answers the same question. */
interface ProbeCall {
  readonly node: Invocation;
  readonly check: string;
}

/** The probe that a `try` exists for: its block does no other work, and the error is not looked at. */
export function probeOf(handler: ClauseHandler): ProbeCall | undefined {
  const { file, statement } = handler;
  const [first, ...rest] = statement.block.body;
  const node = first && droppedValue(file, first);
  if (!isInvocation(node)) return undefined;
  const check = checkFor(file, node);
  if (!check || caughtExpressions(handler).size > 0) return undefined;
  const isAlone = [...node.arguments, ...rest.map(computedPart)].every((part) => effectOf(file, part) === "none");
  return isAlone ? { node, check } : undefined;
}

/** What a statement computes and drops, or keeps only the truth of. */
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

/** A statement without the variable that it notes the outcome in. */
function computedPart(statement: Node): Node {
  const value = statement.type === "ExpressionStatement" ? statement.expression : statement;
  return value.type === "AssignmentExpression" && value.left.type === "Identifier" ? value.right : value;
}

const probes = libraries.flatMap((library) => library.probes ?? []);

function checkFor(file: File, { callee, arguments: values }: Invocation): string | undefined {
  const imported = importOf(file, callee);
  const name = imported ? `${imported.source}:${imported.path.join(".")}` : globalName(file, callee);
  return probes.find(({ call, mostArguments }) => call === name && values.length <= mostArguments)?.check;
}
