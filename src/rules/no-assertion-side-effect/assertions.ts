import { globalName } from "../../analysis/code/imports.js";
import { hasRole } from "../../analysis/code/roles.js";
import { resolve } from "../../analysis/code/variables.js";
import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, dottedName, keyName, memberChain } from "../../core/names.js";
import { isBoundary, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import type { Role } from "../../known/roles.js";

/** A contract check, with the arguments that decide whether it passes. */
export interface Assertion {
  readonly call: Ast.CallExpression;
  readonly name: string;
  readonly conditions: readonly Node[];
}

export const assertionsIn = cached((file: File): Assertion[] => {
  return file.calls.flatMap((call) => {
    const name = dottedName(call.callee);
    if (name === undefined) return [];
    const has = (role: Role) => hasRole(file, call.callee, role);
    const count = name === "assert" || has("assertsTruth") ? 1 : has("assertsLikeness") ? 2 : 0;
    return count > 0 ? { call, name, conditions: call.arguments.slice(0, count) } : [];
  });
});

/** The first part of `condition` that changes something which outlives it. */
export function mutationIn(file: File, condition: Node): Node | undefined {
  if (isBoundary(unwrap(condition))) return undefined;
  return nodesIn(file.sourceCode, condition).find((node) => {
    if (node.type === "UnaryExpression") return node.operator === "delete";
    if (node.type === "CallExpression") return mutates(file, node);
    return node.type === "AssignmentExpression" || node.type === "UpdateExpression";
  });
}

const mutatingFunctions = /^(?:Object|Reflect)\.(?:assign|set|deleteProperty|definePropert(?:y|ies)|setPrototypeOf)$/;

function mutates(file: File, call: Ast.CallExpression): boolean {
  if (mutatingFunctions.test(globalName(file, call.callee) ?? "")) return isKept(call.arguments[0]);
  const object = calleeObject(call);
  if (!object || !isKept(object)) return false;
  switch (calleeName(call)) {
    case "push":
    case "unshift":
    case "splice":
    case "sort":
    case "fill":
    case "copyWithin":
    case "delete":
      return true;
    // With arguments these are other methods, such as `dns.reverse(address)`.
    case "pop":
    case "shift":
    case "reverse":
      return call.arguments.length === 0;
    // On a big number, a date or an immutable map these return a new value.
    case "add":
    case "set":
    case "clear":
      return isCollection(file, object);
    case "next":
      return /^(?:done|value)$/.test(keyName(withWrappers(call).parent ?? call) ?? "");
    default:
      return false;
  }
}

/** Whether the value is held somewhere, unlike the copy in `[...items].sort()` or `text.split(",").pop()`. */
function isKept(node: Node | undefined): boolean {
  let root = node && memberChain(node).root;
  while (root?.type === "MemberExpression") root = memberChain(root.object).root;
  return root?.type === "Identifier" || root?.type === "ThisExpression";
}

function isCollection(file: File, node: Node): boolean {
  const value = resolve(file, node);
  return value.type === "NewExpression" && /^(?:Weak)?(?:Map|Set)$/.test(globalName(file, value.callee) ?? "");
}
