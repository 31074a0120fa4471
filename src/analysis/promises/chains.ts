import { inherited } from "../cache.js";
import type { Ast, Node } from "../code/ast.js";
import { calleeName, dottedName, receiverOf } from "../code/names.js";
import { callOfCallee, enclosingFunction, withWrappers } from "../code/syntax.js";
import { isDiscarded, isReturned, outermostValue } from "../code/values.js";
import { constantValue, readsOf, variableOf } from "../code/variables.js";
import type { PromiseHandler } from "../handlers/handlers.js";

/** Whether `node` is a call of `.then`, `.catch` or `.finally`. */
export function isLink(node: Node | undefined): node is Ast.CallExpression {
  return node?.type === "CallExpression" && /^(?:then|catch|finally)$/.test(calleeName(node) ?? "");
}

/** The link that is made directly on `promise`. */
export function nextLink(promise: Node): Ast.CallExpression | undefined {
  const value = withWrappers(promise);
  const member = value.parent;
  if (member?.type !== "MemberExpression" || member.object !== value) return undefined;
  const call = callOfCallee(member);
  return isLink(call) ? call : undefined;
}

/** The last call of the chain that `promise` starts or is part of. */
export const chainEnd = inherited<Node, Node>(nextLink, (link, end) => end ?? link);

/** `promise` with the `.finally` calls after it, which leave its outcome as it is. */
function withFinally(promise: Node): Node {
  let end = promise;
  for (let link = nextLink(end); link && calleeName(link) === "finally"; link = nextLink(end)) end = link;
  return end;
}

/** Whether nothing waits for `promise`: it is not awaited, returned, stored or chained on. */
export function isFloating(promise: Node): boolean {
  return isDiscarded(withFinally(promise));
}

/** Whether nothing reads the value that `promise` resolves to, though something may wait for it. */
export function isResultUnused(promise: Node): boolean {
  const { parent } = outermostValue(withFinally(promise));
  return isFloating(promise) || (parent?.type === "AwaitExpression" && isDiscarded(parent));
}

/** Whether the code awaits `promise`, alone or in a `Promise.all`, and goes on to use the value. */
export function isAwaitedForValue(promise: Node): boolean {
  const value = outermostValue(withFinally(promise));
  const { parent } = outermostValue(gathering(value) ?? value);
  return parent?.type === "AwaitExpression" && !isDiscarded(parent) && !isReturned(parent);
}

/** The `Promise.all` that `promise` is a member of: in an array literal, or as the result of a `map` callback. */
function gathering(promise: Node): Node | undefined {
  const list = isReturned(promise) ? enclosingFunction(promise)?.parent : promise.parent;
  const isList = list?.type === "ArrayExpression" || (list?.type === "CallExpression" && calleeName(list) === "map");
  const call = isList ? list.parent : undefined;
  return call?.type === "CallExpression" && dottedName(call.callee) === "Promise.all" ? call : undefined;
}

/** The statement that consists of `promise`, awaited or not. */
export function statementOf(promise: Node): Node | undefined {
  let { parent } = outermostValue(withFinally(promise));
  while (parent?.type === "AwaitExpression" || parent?.type === "UnaryExpression") parent = parent.parent;
  return parent?.type === "ExpressionStatement" ? parent : undefined;
}

/**
 * Whether the handler hangs off a promise that is kept for other code, as `task.catch(() => {})` does before a later
 * `await task`. It only marks the rejection as handled: whoever waits for the promise still gets the error.
 */
export function isSideBranch({ file, call, guarded }: PromiseHandler): boolean {
  const origin = chainStart(guarded);
  const isLoose = isFloating(call);
  // A queue stores the branch as its tail, and gives the promise itself to the caller.
  if (!isLoose && !isStored(call)) return false;
  if (origin.type === "MemberExpression" || origin.type === "AssignmentExpression") return isLoose;
  const variable = variableOf(file, origin);
  if (!variable) return false;
  const declaration = variable.defs[0]?.node.parent;
  const isKeptElsewhere = declaration?.type === "ImportDeclaration" || declaration?.parent?.type === "ForOfStatement";
  const isSeen = (read: Node) => read !== origin && isPassedOn(read);
  if (isLoose) return isKeptElsewhere || readsOf(variable).some(isSeen);
  // In `tail = tail.catch(…)`, the other reads see the branch.
  return constantValue(variable) !== undefined && readsOf(variable).some(isSeen);
}

function isStored(promise: Node): boolean {
  const { parent } = outermostValue(withFinally(promise));
  if (parent?.type === "CallExpression") return /^(?:set|add|push)$/.test(calleeName(parent) ?? "");
  return parent?.type === "VariableDeclarator" || withWrappers(promise).parent?.type === "AssignmentExpression";
}

function chainStart(promise: Node): Node {
  let start = promise;
  while (start.type === "CallExpression" && calleeName(start) === "finally") start = receiverOf(start) ?? start.callee;
  return start;
}

/** Whether a read of a promise may lead to its outcome being seen, and is not just a look at what it is. */
function isPassedOn(read: Node): boolean {
  const { parent } = withWrappers(read);
  if (parent?.type === "MemberExpression") return nextLink(read) !== undefined;
  return !/^(?:IfStatement|UnaryExpression|BinaryExpression)$/.test(parent?.type ?? "");
}
