import type { Invocation, Node } from "../code/ast.js";
import { calleeName } from "../code/names.js";
import { unwrap } from "../code/syntax.js";
import { globalName, importOf } from "../code/variables.js";
import type { File } from "../file.js";
import { caughtExpressions } from "./caught-error.js";
import { effectOf } from "./effects.js";
import type { ClauseHandler } from "./handlers.js";

/** A call that is made only to see whether it throws, with the function that answers the same question. */
export interface Probe {
  readonly node: Invocation;
  readonly check: string;
}

/** The probe that a `try` exists for: its block does no other work, and the error is not looked at. */
export function probeOf(handler: ClauseHandler): Probe | undefined {
  const { file, statement } = handler;
  const [first, ...rest] = statement.block.body;
  const node = first && droppedValue(file, first);
  if (node?.type !== "CallExpression" && node?.type !== "NewExpression") return undefined;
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

function checkFor(file: File, call: Invocation): string | undefined {
  const imported = importOf(file, call.callee);
  const name = imported ? `${imported.source}:${imported.path.join(".")}` : globalName(file, call.callee);
  if (call.type === "NewExpression") return name === "URL" || name === "url:URL" ? "URL.canParse" : undefined;
  // With a mode, `accessSync` asks about permissions.
  const asksIfThere = (name === "fs:accessSync" || name === "fs:statSync") && call.arguments.length === 1;
  return asksIfThere ? "fs.existsSync" : undefined;
}
