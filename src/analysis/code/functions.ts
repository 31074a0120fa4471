import type { Ast, ClassNode, FunctionNode, Invocation, Node, Variable } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, keyName, propertyNamed } from "../../core/names.js";
import { callOfCallee, closest, isBoundary, isFunction, statementsOf, unwrap } from "../../core/syntax.js";
import { hasRole, isNameOf } from "./roles.js";
import { localClassAt, readsOf, resolve, variableOf, writesTo } from "./variables.js";

/** The function of this file that a call runs: by name, as a method of `this`, a class or an object, or a constructor. */
export function calledFunction(file: File, call: Invocation): FunctionNode | undefined {
  if (call.type === "NewExpression") return methodOf(file, call.callee, "constructor", false);
  const object = calleeObject(call);
  const name = calleeName(call);
  if (!object || name === undefined) return functionOf(file, call.callee);

  const owner = object.type === "ThisExpression" ? thisAt(object) : { node: resolve(file, object), isStatic: true };
  if (owner?.node.type === "ObjectExpression") {
    const property = propertyNamed(owner.node, name);
    return property?.kind === "init" ? functionOf(file, property.value) : undefined;
  }
  if (!owner || file.classes.length === 0) return undefined;
  if (owner.node.type === "NewExpression") return methodOf(file, owner.node.callee, name, false);
  const isClassLike = owner.node.type === "Identifier" || object.type === "ThisExpression";
  return isClassLike ? methodOf(file, owner.node, name, owner.isStatic) : undefined;
}

/** Whether `this` inside `node` is another than the one around it. */
export function hasOwnThis(node: Node): boolean {
  return isBoundary(node) && node.type !== "ArrowFunctionExpression";
}

const closestThisScope = closest((node) => node.type === "PropertyDefinition" || hasOwnThis(node));

/** The class or object literal that `this` belongs to at `node`. */
export function thisAt(node: Node): { node: Node; isStatic: boolean } | undefined {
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

function methodOf(file: File, owner: Node, name: string, isStatic: boolean): FunctionNode | undefined {
  const ancestry = new Set([localClassAt(file, owner)]);
  for (const node of ancestry) {
    const member = node && memberNamed(node, name, isStatic);
    if (node?.superClass) ancestry.add(localClassAt(file, node.superClass));
    if (member) return functionOfMember(member);
  }
  return undefined;
}

export function memberNamed(
  node: ClassNode,
  name: string | undefined,
  isStatic: boolean,
): Ast.ClassElement | undefined {
  return membersByName(node).get(`${isStatic} ${name}`);
}

/** The function of a method, or of a field such as `save = async () => …`. */
export function functionOfMember(member: Ast.ClassElement): FunctionNode | undefined {
  const isAccessor = member.type === "MethodDefinition" && (member.kind === "get" || member.kind === "set");
  const value = !isAccessor && "value" in member && member.value ? unwrap(member.value) : undefined;
  return isFunction(value) ? value : undefined;
}

const callsByFunction = cached((file: File) => groupBy(file.calls, (call) => calledFunction(file, call)));

/** The calls in this file that run `definition`. The first use resolves every call, so ask only about a candidate. */
export function callsTo(file: File, definition: FunctionNode): readonly Ast.CallExpression[] {
  // Calling a generator runs none of its body.
  return definition.generator ? [] : (callsByFunction(file).get(definition) ?? []);
}

/** The function in this file that `node` is or names, through constant aliases and React's `useCallback`. */
export function functionOf(file: File, node: Node): FunctionNode | undefined {
  const made = resolve(file, node);
  const value = (made.type === "CallExpression" && hasRole(file, made.callee, "memoizer") && made.arguments[0]) || made;
  if (isFunction(value)) return value;
  const variable = variableOf(file, value);
  if (!variable || writesTo(variable).length > 0) return undefined;
  const declaration = variable.defs.findLast((definition) => definition.type === "FunctionName")?.node;
  return isFunction(declaration) ? declaration : undefined;
}

/** Whether `node` is the function that an array's method runs for each item. */
export function isItemCallback({ parent }: Node): boolean {
  return parent?.type === "CallExpression" && isNameOf("visitsItems", calleeName(parent));
}

/** The function that `variable` is a parameter of. */
export function parameterOwner(variable: Variable | undefined): Node | undefined {
  const definition = variable?.defs[0];
  return definition?.type === "Parameter" ? definition.node : undefined;
}

export const callsOfCallback = cached((variable: Variable): Ast.CallExpression[] =>
  readsOf(variable).flatMap((read) => callOfCallee(read) ?? []),
);

/** Whether `call` runs a function of this file that ends by throwing. */
export function endsByThrowing(file: File, call: Ast.CallExpression): boolean {
  const called = calledFunction(file, call);
  return called !== undefined && statementsOf(called.body).at(-1)?.type === "ThrowStatement";
}
