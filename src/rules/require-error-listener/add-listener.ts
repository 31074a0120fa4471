import { addsListener, eventOf } from "../../analysis/code/listeners.js";
import { isPromiseExecutor } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { isTested } from "../../analysis/code/value-uses.js";
import { findVariable, readsOf } from "../../analysis/code/variables.js";
import type { Emitter } from "../../analysis/flow/emitters.js";
import { failureCallbackAt } from "../../analysis/flow/outer-callbacks.js";
import type { Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { dottedName, identifierName } from "../../core/names.js";
import { enclosingFunction, isFunction, siblingsOf, withWrappers } from "../../core/syntax.js";
import { addReject, freshName } from "../../fixes/bindings.js";
import { insertAfter, isPlainName, type Edit } from "../../fixes/edits.js";
import { errorLoggerAt } from "../../fixes/logs.js";
import type { Fix } from "../../fixes/policy.js";
import { insertAtStart, insertStatementAfter } from "../../fixes/statements.js";
import { endsLine, quoted, startsLine } from "../../fixes/style.js";

type Origin = Emitter["node"];

/** The variable or property that the emitter is assigned to where it is created. */
export function holderName(node: Origin): string | undefined {
  if (node.type === "Identifier") return node.name;
  const { parent } = withWrappers(node);
  if (parent?.type === "VariableDeclarator") return identifierName(parent.id);
  const name = parent?.type === "AssignmentExpression" && parent.operator === "=" ? dottedName(parent.left) : undefined;
  return isPlainName(name) ? name : undefined;
}

export function listenerFixes(file: File, { node, calls }: Emitter): Fix<"reject" | "callBack" | "log">[] {
  // A server's socket or a database client outlives the call that creates it, so its errors are logged.
  if (node.type === "Identifier" || hasRole(file, node.callee, "makesClient")) {
    const error = freshName(file, node, ["error", "failure"]);
    const { data, write } = errorLoggerAt(file, node, node);
    const edits = write && addListener(file, node, `(${error}) => ${write(error)}`);
    return [{ safety: "guess", messageId: "log", data, edits }];
  }
  const name = failureCallbackAt(file, node);
  const variable = name === undefined ? undefined : findVariable(file, node, name);
  if (!variable) return withNewReject(file, node);
  const [definition] = variable.defs;
  if (!definition || definition.name.range[0] > node.range[0] || mayBeMissing(variable)) return [];

  const edits = addListener(file, node, variable.name);
  const isCallback = isFunction(definition.node) && !isPromiseExecutor(file, definition.node);
  // "close" follows "error", and a child that cannot start ends its output too. Only a promise ignores a second outcome.
  const isChild = hasRole(file, node.callee, "startsProgram") || hasRole(file, node.callee, "startsNode");
  if (isCallback && (isChild || calls.some((call) => addsListener(call) && eventOf(file, call) === "close"))) return [];
  return [
    { safety: isCallback ? "guess" : "unsafe", messageId: isCallback ? "callBack" : "reject", data: { name }, edits },
  ];
}

/** `done?.()` or `if (done)`: the callback may be undefined, and then `.on("error", done)` would throw. */
const mayBeMissing = cached((callback: Variable) =>
  readsOf(callback).some((read) => isTested(read) || withWrappers(read).parent?.type !== "CallExpression"),
);

function withNewReject(file: File, node: Origin): Fix<"reject">[] {
  const executor = enclosingFunction(node);
  const [only, ...others] = executor?.params ?? [];
  if (!executor || only?.type !== "Identifier" || others.length > 0 || !isPromiseExecutor(file, executor)) return [];
  const { name, edits: parameter } = addReject(file, executor, only);
  const edits = addListener(file, node, name)?.concat(parameter);
  return [{ safety: "unsafe", messageId: "reject", data: { name }, edits }];
}

/** Adds the listener in a statement of its own where the emitter has a name, and else in a chained call. */
function addListener(file: File, node: Origin, listener: string): Edit[] | undefined {
  const call = `.on(${quoted(file, "error")}, ${listener})`;
  const name = holderName(node);
  if (node.type === "Identifier") {
    const owner = enclosingFunction(node);
    return owner?.body.type === "BlockStatement" ? insertAtStart(file, owner, name + call) : undefined;
  }
  const statement = withWrappers(node).parent?.parent;
  if (name && statement && hasOwnLines(file, statement)) return insertStatementAfter(file, statement, name + call);
  // In `new Socket.on(…)`, the method would be taken for the class.
  return node.callee.range[1] < node.range[1] - 1 ? [insertAfter(node, call)] : undefined;
}

/** Whether a statement sets one thing, and has its lines to itself. */
function hasOwnLines(file: File, statement: Node): boolean {
  const isSingle =
    statement.type === "ExpressionStatement" ||
    (statement.type === "VariableDeclaration" && statement.declarations.length === 1);
  return isSingle && siblingsOf(statement) !== undefined && startsLine(file, statement) && endsLine(file, statement);
}
