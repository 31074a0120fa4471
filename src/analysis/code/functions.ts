import { cached } from "../cache.js";
import { ancestryOf, classOf, type ClassInfo } from "../classes/classes.js";
import type { File } from "../file.js";
import type { ClassNode, FunctionNode, Invocation, Node } from "./ast.js";
import { calleeName, keyName, propertyNamed, receiverOf } from "./names.js";
import { closest, isBoundary, isFunction, unwrap } from "./syntax.js";
import { functionOf, resolve } from "./variables.js";

/** The function of this file that a call runs: by name, as a method of `this`, a class or an object, or a constructor. */
export function calledFunction(file: File, call: Invocation): FunctionNode | undefined {
  if (call.type === "NewExpression") return methodOf(classOf(file, call.callee), "constructor", false);
  const receiver = receiverOf(call);
  const name = calleeName(call);
  if (!receiver || name === undefined) return functionOf(file, call.callee);

  const owner =
    receiver.type === "ThisExpression" ? thisAt(receiver) : { node: resolve(file, receiver), isStatic: true };
  if (owner?.node.type === "ObjectExpression") {
    const property = propertyNamed(owner.node, name);
    return property?.kind === "init" ? functionOf(file, property.value) : undefined;
  }
  if (!owner || file.classes.length === 0) return undefined;
  if (owner.node.type === "NewExpression") return methodOf(classOf(file, owner.node.callee), name, false);
  const isClassLike = owner.node.type === "Identifier" || receiver.type === "ThisExpression";
  return isClassLike ? methodOf(classOf(file, owner.node), name, owner.isStatic) : undefined;
}

const closestThisScope = closest(
  (node) => node.type === "PropertyDefinition" || (isBoundary(node) && node.type !== "ArrowFunctionExpression"),
);

/** The class or object literal that `this` belongs to at `node`. */
function thisAt(node: Node): { node: Node; isStatic: boolean } | undefined {
  const scope = closestThisScope(node);
  const member = scope?.type === "PropertyDefinition" ? scope : scope?.parent;
  if (member?.type === "Property") return { node: member.parent, isStatic: true };
  const isMember = member?.type === "MethodDefinition" || member?.type === "PropertyDefinition";
  return isMember ? { node: member.parent.parent, isStatic: member.static } : undefined;
}

const membersByName = cached(
  (node: ClassNode) =>
    new Map(node.body.body.map((member) => [`${"static" in member && member.static} ${keyName(member)}`, member])),
);

function methodOf(info: ClassInfo, name: string, isStatic: boolean): FunctionNode | undefined {
  for (const ancestor of ancestryOf(info)) {
    const member = ancestor.origin === "local" ? membersByName(ancestor.node).get(`${isStatic} ${name}`) : undefined;
    if (!member) continue;
    const isAccessor = member.type === "MethodDefinition" && (member.kind === "get" || member.kind === "set");
    const value = !isAccessor && "value" in member && member.value ? unwrap(member.value) : undefined;
    return isFunction(value) ? value : undefined;
  }
  return undefined;
}
