import { cached } from "../cache.js";
import type { FunctionNode, Node } from "../code/ast.js";
import { calleeName, declaredName, lastName } from "../code/names.js";
import { enclosingBoundary, isFunction, withWrappers } from "../code/syntax.js";
import { isDiscarded, isReturned, outermostValue } from "../code/values.js";
import { readsOf, variableOf } from "../code/variables.js";
import type { File } from "../file.js";
import { chainEnd, isFloating, isLink } from "../promises/chains.js";
import type { Handler } from "./handlers.js";

/** Functions that call their argument later, from the event loop or a framework, and ignore what it returns. */
const schedulers =
  /^(?:on|once|addEventListener|addListener|prepend(?:Once)?Listener|subscribe|set(?:Timeout|Interval|Immediate)|nextTick|queueMicrotask|request(?:AnimationFrame|IdleCallback)|use(?:Layout)?Effect|on[A-Z]\w*)$/;
const listenerProperty = /^on(?:[A-Z]\w*|message|error|load\w*|open|close|click|change|submit|abort|data|end|success)$/;

/** Whether an error that leaves this handler has no caller to reach, so that logging it is all that can be done. */
export function hasNoCaller(handler: Handler): boolean {
  if (handler.kind === "clause") return runsWithNoCaller(handler.file, handler.node);
  const end = chainEnd(handler.call);
  if (isFloating(end)) return true;
  const isPassedUp = isReturned(end) || outermostValue(end).parent?.type === "AwaitExpression";
  return (isPassedUp || !enclosingBoundary(end)) && runsWithNoCaller(handler.file, end);
}

/** Whether `node` is at the top level, in `main`, or in an event or timer callback. */
export function runsWithNoCaller(file: File, start: Node): boolean {
  for (let node = enclosingBoundary(start); node; node = enclosingBoundary(node)) {
    if (!isFunction(node)) return false;
    if (isEntryPoint(file)(node)) return true;
    const call = callOf(node);
    if (call?.callsIt && node.async && isFloating(chainEnd(call.node))) return true;
    if (call?.callsIt) continue;
    // A step of a promise chain has the caller that the chain has.
    if (!call || !isLink(call.node)) return false;
    if (isDiscarded(chainEnd(call.node))) return true;
  }
  return true;
}

/** The call that invokes `node` on the spot, or that is given it as an argument. */
function callOf(node: FunctionNode) {
  let value = withWrappers(node);
  const member = value.parent;
  if (member?.type === "MemberExpression" && /^(?:call|apply)$/.test(lastName(member) ?? "")) value = member;
  return value.parent?.type === "CallExpression"
    ? { node: value.parent, callsIt: value.parent.callee === value }
    : undefined;
}

const isEntryPoint = cached((file: File) =>
  cached((node: FunctionNode): boolean => {
    if (declaredName(node) === "main" || isListener(node)) return true;
    const declarator = withWrappers(node).parent;
    const id =
      declarator?.type === "VariableDeclarator" ? declarator.id : node.type === "FunctionDeclaration" && node.id;
    const variable = id ? variableOf(file, id) : undefined;
    const uses = variable ? readsOf(variable) : [];
    const isPrivate = !/^Export/.test(
      (declarator?.type === "VariableDeclarator" ? declarator.parent : node).parent.type,
    );
    return uses.some(isListener) || (node.async && isPrivate && uses.length > 0 && uses.every(isUnattendedCall));
  }),
);

/** Whether `callee` is called and nothing waits for the promise. */
function isUnattendedCall(callee: Node): boolean {
  const call = withWrappers(callee).parent;
  if (call?.type !== "CallExpression" || call.callee !== withWrappers(callee)) return false;
  return isFloating(call) || (call.parent.type === "ArrowFunctionExpression" && isListener(call.parent));
}

function isListener(node: Node): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  if (parent?.type === "CallExpression") return parent.callee !== value && schedulers.test(calleeName(parent) ?? "");
  if (parent?.type === "AssignmentExpression") return listenerProperty.test(lastName(parent.left) ?? "");
  const attribute = parent?.type === "JSXExpressionContainer" ? parent.parent : undefined;
  return (
    attribute?.type === "JSXAttribute" &&
    attribute.name.type === "JSXIdentifier" &&
    /^on[A-Z]/.test(attribute.name.name)
  );
}
