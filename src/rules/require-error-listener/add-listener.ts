import { isPromiseExecutor } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { isTested } from "../../analysis/code/value-uses.js";
import { findVariable, readsOf } from "../../analysis/code/variables.js";
import { listensFor, type Emitter } from "../../analysis/flow/emitters.js";
import { failureCallbackAt } from "../../analysis/flow/outer-callbacks.js";
import type { Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, identifierName } from "../../core/names.js";
import {
  callOfCallee,
  closest,
  contains,
  enclosingFunction,
  inOrder,
  isCall,
  isFunction,
  isInvocation,
  isLoop,
  siblingsOf,
  withWrappers,
} from "../../core/syntax.js";
import { addReject, freshName } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, isPlainName, type Edit } from "../../fixes/edits.js";
import { errorLoggerAt } from "../../fixes/logs.js";
import type { Fix } from "../../fixes/policy.js";
import { canContinueLine, insertAtStart, insertStatementAfter } from "../../fixes/statements.js";
import { endsLine, quoted, separatorFor, startsLine, styleOf } from "../../fixes/style.js";
import type { Role } from "../../known/roles.js";
import { writesData } from "./exemptions.js";

type Origin = Emitter["node"];

/** The variable or property that the emitter is assigned to where it is created. */
export function holderName(node: Origin): string | undefined {
  if (!isInvocation(node)) return dottedName(node);
  const { parent } = withWrappers(node);
  if (parent?.type === "VariableDeclarator") return identifierName(parent.id);
  const name = parent?.type === "AssignmentExpression" && parent.operator === "=" ? dottedName(parent.left) : undefined;
  return isPlainName(name) ? name : undefined;
}

export function listenerFixes(file: File, emitter: Emitter): Fix<"reject" | "callBack" | "log">[] {
  const { node, kind } = emitter;
  // A server's socket or a database client outlives the call that creates it, so its errors are logged.
  const passing = kind === "socket" || isMadeAs(file, emitter, "makesClient") ? undefined : passOn(file, emitter);
  // So are those of `stdin` where nothing takes them, since the child's exit still tells the outcome.
  if (passing && (passing.length > 0 || kind !== "input")) return passing;
  const error = freshName(file, node, ["error", "failure"]);
  const { data, write } = errorLoggerAt(file, node, node);
  const edits = write && addListener(file, emitter, `(${error}) => ${write(error)}`);
  return [{ safety: "guess", messageId: "log", data, edits }];
}

function isMadeAs(file: File, { node, owner }: Emitter, role: Role): boolean {
  return [node, owner?.node].some((made) => isInvocation(made) && hasRole(file, made.callee, role));
}

function passOn(file: File, emitter: Emitter): Fix<"reject" | "callBack">[] {
  const { node, kind, calls } = emitter;
  const name = failureCallbackAt(file, node);
  const variable = name === undefined ? undefined : findVariable(file, node, name);
  if (!variable) return withNewReject(file, emitter);
  const [definition] = variable.defs;
  if (!definition || definition.name.range[0] > node.range[0] || mayBeMissing(variable)) return [];

  const edits = addListener(file, emitter, variable.name);
  const isCallback = isFunction(definition.node) && !isPromiseExecutor(file, definition.node);
  // "close" follows "error", and a child that cannot start ends its output too. Only a promise ignores a second outcome.
  // The owner of a response or of `stdin` may report the same failure.
  const endsTwice =
    kind !== "created" || isMadeAs(file, emitter, "startsProgram") || isMadeAs(file, emitter, "startsNode");
  if (isCallback && (endsTwice || listensFor(file, calls, "close", "exit"))) return [];
  return [
    { safety: isCallback ? "guess" : "unsafe", messageId: isCallback ? "callBack" : "reject", data: { name }, edits },
  ];
}

/** `done?.()` or `if (done)`: the callback may be undefined, and then `.on("error", done)` would throw. */
const mayBeMissing = cached((callback: Variable) =>
  readsOf(callback).some((read) => isTested(read) || withWrappers(read).parent?.type !== "CallExpression"),
);

function withNewReject(file: File, emitter: Emitter): Fix<"reject">[] {
  const { node, kind, owner } = emitter;
  const executor = enclosingFunction(kind === "response" && owner ? owner.node : node);
  if (!executor || !contains(executor, node)) return [];
  const [only, ...others] = executor.params;
  if (only?.type !== "Identifier" || others.length > 0 || !isPromiseExecutor(file, executor)) return [];
  const { name, edits: parameter } = addReject(file, executor, only);
  const edits = addListener(file, emitter, name)?.concat(parameter);
  return [{ safety: "unsafe", messageId: "reject", data: { name }, edits }];
}

/** Adds the listener in a statement of its own where the emitter has a name, and else in a chained call. */
function addListener(file: File, emitter: Emitter, listener: string): Edit[] | undefined {
  const { node, kind } = emitter;
  const call = `.on(${quoted(file, "error")}, ${listener})`;
  const name = holderName(node);
  if (kind === "input") return addBeforeWrite(file, emitter, call);
  if (!isInvocation(node)) {
    const owner = enclosingFunction(node);
    return owner?.body.type === "BlockStatement" ? insertAtStart(file, owner, name + call) : undefined;
  }
  const statement = withWrappers(node).parent?.parent;
  if (name && statement && hasOwnLines(file, statement)) return insertStatementAfter(file, statement, name + call);
  // In `new Socket.on(…)`, the method would be taken for the class.
  return node.callee.range[1] < node.range[1] - 1 ? [insertAfter(node, call)] : undefined;
}

/** `stdin` may be null until the code first writes to it, so the listener goes there, unless that code can run again. */
function addBeforeWrite(file: File, { values, owner }: Emitter, call: string): Edit[] | undefined {
  const uses = values.map(withWrappers).filter(({ parent }) => {
    const method = parent?.type === "MemberExpression" && callOfCallee(parent);
    return method ? writesData(file, method) : !!parent && isCall(parent) && calleeName(parent) === "pipe";
  });
  const [first] = inOrder(uses);
  const use = first?.parent;
  if (!first || !use || !owner || closestRepeat(first) !== closestRepeat(owner.node)) return undefined;
  const statement = withWrappers(callOfCallee(use) ?? use).parent;
  // A listener beside one write must also be there for the others.
  const block = statement?.parent;
  if (!statement || !block || uses.some(({ range }) => range[1] > block.range[1])) return undefined;
  const text = file.sourceCode.getText(first);
  if (statement.type !== "ExpressionStatement" || !hasOwnLines(file, statement) || !/^\w/.test(text)) return undefined;
  const isOptional = use.type === "MemberExpression" ? use.optional : false;
  const end = canContinueLine(file.sourceCode.getText(statement)) ? ";" : styleOf(file).semicolon;
  return [insertBefore(statement, text + (isOptional ? "?" : "") + call + end + separatorFor(file, statement))];
}

const closestRepeat = closest((node) => isFunction(node) || isLoop(node));

/** Whether a statement sets one thing, and has its lines to itself. */
function hasOwnLines(file: File, statement: Node): boolean {
  const isSingle =
    statement.type === "ExpressionStatement" ||
    (statement.type === "VariableDeclaration" && statement.declarations.length === 1);
  return isSingle && siblingsOf(statement) !== undefined && startsLine(file, statement) && endsLine(file, statement);
}
