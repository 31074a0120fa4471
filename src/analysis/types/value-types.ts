import type ts from "typescript";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { unwrap } from "../../core/syntax.js";
import { classFlag, intrinsicName, knownType, unionMembers } from "./checker.js";
import type { DeclaredClass } from "./declared-classes.js";

type Primitive = "string" | "number" | "boolean";

/** Keyed by the wrapper interface, which is also the apparent type of literal, enum and template types. */
const primitives = new Map<string | undefined, Primitive>([
  ["String", "string"],
  ["Number", "number"],
  ["BigInt", "number"],
  ["Boolean", "boolean"],
]);

/** The primitive type that `node` is sure to have, or `"value"` for a mix. Undefined where it may have another. */
export function primitiveByType(file: File, node: Node): Primitive | "value" | undefined {
  const known = knownType(file, node);
  if (!known) return undefined;
  const { checker, type } = known;
  const nameOf = (member: ts.Type) =>
    (member.isIntersection() ? member.types : [member])
      .map((part) => primitives.get(checker.getApparentType(part).getSymbol()?.name))
      .find(Boolean);
  const members = unionMembers(checker.getBaseConstraintOfType(type) ?? type);
  const names = members.filter((member) => !/^(?:null|undefined)$/.test(intrinsicName(member) ?? "")).map(nameOf);
  if (names.length === 0 || names.includes(undefined)) return undefined;
  return names.length === members.length && new Set(names).size === 1 ? names[0] : "value";
}

/** The class that `node` is declared to be an instance of. */
export function declaredClassOfValue(file: File, node: Node): DeclaredClass | undefined {
  const known = knownType(file, node);
  const symbol = known?.type.isClassOrInterface() ? known.type.getSymbol() : undefined;
  return known && symbol && symbol.flags & classFlag
    ? { symbol, type: known.checker.getTypeOfSymbol(symbol) }
    : undefined;
}

/** Whether types show two values to be of one class, as a builder and the result of its method are. */
export function haveSameClass(file: File, first: Node, second: Node): boolean {
  const symbolOf = (node: Node) => knownType(file, node)?.type.getNonNullableType().getSymbol();
  return symbolOf(first) !== undefined && symbolOf(first) === symbolOf(second);
}

/** Whether the type of `node` has a `toJSON`, or is data rather than an error. Undefined if that is not known. */
export function serializesItselfByType(file: File, node: Node): boolean | undefined {
  const known = knownType(file, node);
  if (!known) return undefined;
  const { checker, type } = known;
  const members = unionMembers(checker.getNonNullableType(type)).map((member) => checker.getApparentType(member));
  if (members.some((member) => member.getProperty("toJSON"))) return true;
  if (members.some((member) => member.getProperty("stack"))) return false;
  // `object` and `Record<string, unknown>` say nothing of what the value is.
  return members.every((member) => member.getProperties().length > 0) || undefined;
}

/** Whether types show that `node` is never `null` or `undefined`, with no cast to make it so. */
export function isDefinedByType(file: File, node: Node): boolean {
  const isCast = node.type === "MemberExpression" && unwrap(node.object) !== node.object;
  const known = isCast ? undefined : knownType(file, node);
  return known !== undefined && known.checker.getNonNullableType(known.type) === known.type;
}

/** Whether `node` is an array or a tuple. Undefined if its type is not known. */
export function isArrayByType(file: File, node: Node): boolean | undefined {
  const known = knownType(file, node);
  return known && unionMembers(known.type.getNonNullableType()).every((type) => known.checker.isArrayLikeType(type));
}
