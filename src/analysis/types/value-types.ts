import type ts from "typescript";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { unwrap } from "../../core/syntax.js";
import { intrinsicName, knownType, typesOf, unionMembers } from "./checker.js";
import type { DeclaredClass } from "./declared-classes.js";

const primitives = ["string", "number", "boolean"] as const;

/** The primitive type that `node` is sure to have, or undefined where it has another or types do not tell. */
export function primitiveByType(file: File, node: Node): (typeof primitives)[number] | undefined {
  const known = knownType(file, node);
  if (!known) return undefined;
  const nameOf = (type: ts.Type) => {
    if (type.isStringLiteral()) return "string";
    if (type.isNumberLiteral()) return "number";
    return intrinsicName(type)?.replace(/^(?:true|false)$/, "boolean");
  };
  const names = unionMembers(known.type).map(nameOf);
  return primitives.find((primitive) => names.every((name) => name === primitive));
}

/** The members of a class written in TypeScript. A declaration file or JavaScript may not show what a class extends. */
export function membersInSource(file: File, { symbol, makes }: DeclaredClass): string[] | undefined {
  const checker = typesOf(file)?.checker;
  const source = symbol.valueDeclaration?.getSourceFile();
  if (!checker || makes || !source || source.isDeclarationFile || !/\.[cm]?tsx?$/.test(source.fileName))
    return undefined;
  return checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .map(({ name }) => name);
}

/** Whether types show two values to be of one class, as a builder and the result of its method are. */
export function haveSameClass(file: File, first: Node, second: Node): boolean {
  const symbolOf = (node: Node) => knownType(file, node)?.type.getNonNullableType().getSymbol();
  return symbolOf(first) !== undefined && symbolOf(first) === symbolOf(second);
}

/** Whether `node` may have a `toJSON`, or is data and no error. Undefined where types do not tell. */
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
export function isThereByType(file: File, node: Node): boolean {
  const isCast = node.type === "MemberExpression" && unwrap(node.object) !== node.object;
  const known = isCast ? undefined : knownType(file, node);
  return known !== undefined && known.checker.getNonNullableType(known.type) === known.type;
}

/** Whether `node` is an array or a tuple, or undefined where types do not tell. */
export function isArrayByType(file: File, node: Node): boolean | undefined {
  const known = knownType(file, node);
  return known && unionMembers(known.type.getNonNullableType()).every((type) => known.checker.isArrayLikeType(type));
}
