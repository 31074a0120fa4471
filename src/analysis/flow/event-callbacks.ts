import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import { cachedInFile } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, keyName, lastName } from "../../core/names.js";
import { callOfCallee, enclosingFunction, isCall, statementsOf } from "../../core/syntax.js";
import { isExportedValue } from "../../project/exports.js";
import { usesOfThis } from "../code/makers.js";
import { isBoundInMarkup, isInlineListener } from "../code/markup.js";
import { hasRole, isNameOf } from "../code/roles.js";
import { isDiscarded, isReturned, outermostValue } from "../code/values.js";
import { readsOf, variableOf } from "../code/variables.js";

/** Whether a function runs for an event or a timer, so that nothing waits for its outcome. */
export const isEventCallback = cachedInFile((file: File, node: FunctionNode): boolean => {
  const value = withAdapters(file, node);
  if (isUsedAsListener(file, value)) return true;
  const owner = value.parent?.type === "VariableDeclarator" || isMember(value.parent) ? value.parent : node;
  const isListenerDecorator = ({ expression }: Ast.Decorator) =>
    isCall(expression) && hasRole(file, expression.callee, "listenerDecorator");
  if (isMember(owner) && owner.decorators?.some(isListenerDecorator)) return true;

  const uses = usesOf(file, owner).filter((use) => !isDependency(use));
  if (uses.some((use) => isUsedAsListener(file, withAdapters(file, use)))) return true;
  if ("id" in owner && owner.id && isBoundInMarkup(file, lastName(owner.id))) return true;
  const isExported = isExportedValue(owner) || uses.some(isExportedValue);
  return !isExported && uses.length > 0 && uses.every((use) => isUnawaitedCall(file, use, node.async));
});

/** The outermost expression that still means the function: through `?:`, `fn.bind(this)` and `debounce(fn)`. */
function withAdapters(file: File, node: Node): Node {
  for (let value = outermostValue(node); ;) {
    const { parent } = value;
    const call = parent?.type === "MemberExpression" && keyName(parent) === "bind" ? parent.parent : parent;
    const isAdapted =
      call?.type === "CallExpression" &&
      (call !== parent || (call.arguments[0] === value && hasRole(file, call.callee, "adapter")));
    if (!isAdapted) return value;
    value = outermostValue(call);
  }
}

/** `setTimeout(value)`, `socket.onmessage = value`, `{ onClick: value }` or `<a onClick={value}>`. */
function isUsedAsListener(file: File, value: Node): boolean {
  const { parent } = value;
  switch (parent?.type) {
    case "CallExpression":
    case "NewExpression":
      return parent.callee !== value && hasRole(file, parent.callee, "scheduler");
    case "AssignmentExpression":
      return /^on(?!ce$|ly)\w{3}/.test(lastName(parent.left) ?? "");
    case "Property":
      return /^on[A-Z]/.test(keyName(parent) ?? "");
    case "JSXExpressionContainer": {
      const name = parent.parent.type === "JSXAttribute" ? parent.parent.name : undefined;
      return name?.type === "JSXIdentifier" && /^on[A-Z]/.test(name.name);
    }
    default:
      return isInlineListener(value);
  }
}

function isMember(node: Node | undefined): node is Ast.MethodDefinition | Ast.PropertyDefinition {
  return node?.type === "MethodDefinition" || node?.type === "PropertyDefinition";
}

/** Where a named function is read, or a class uses its own method. */
function usesOf(file: File, owner: Node): readonly Node[] {
  if (isMember(owner)) return usesOfThis(file, owner.parent).get(keyName(owner) ?? "") ?? [];
  const isNamed = owner.type === "VariableDeclarator" || owner.type === "FunctionDeclaration";
  const variable = isNamed && owner.id ? variableOf(file, owner.id) : undefined;
  return variable ? readsOf(variable) : [];
}

/** `ctx.waitUntil(promise)`: the platform keeps the work running after the caller has its response. */
export function isBackgroundWork(file: File, promise: Node): boolean {
  const { parent } = outermostValue(promise);
  return parent?.type === "CallExpression" && hasRole(file, parent.callee, "keepsAlive");
}

/** `useEffect(…, [callback])`: listing a function as a dependency does not call it. */
function isDependency({ parent }: Node): boolean {
  const call = parent?.type === "ArrayExpression" ? parent.parent : undefined;
  return call?.type === "CallExpression" && isNameOf("takesDependencies", calleeName(call));
}

/** Whether `callee` is called for a promise that nothing waits for, or as the last thing that a listener does. */
function isUnawaitedCall(file: File, callee: Node, isAsync: boolean): boolean {
  const call = callOfCallee(callee);
  if (!call) return false;
  if ((isAsync && isDiscarded(call)) || isBackgroundWork(file, call)) return true;
  const caller = enclosingFunction(call);
  const step = call.parent.type === "AwaitExpression" ? call.parent : call;
  const isLast = isReturned(step) || (caller && statementsOf(caller.body).at(-1) === step.parent && isDiscarded(step));
  return !!caller && !!isLast && isUsedAsListener(file, withAdapters(file, caller));
}
