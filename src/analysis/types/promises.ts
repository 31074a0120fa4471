import type { Node } from "../code/ast.js";
import type { File } from "../file.js";
import { intrinsicName, isUntyped, knownType, unionMembers } from "./checker.js";

/** Whether `node` may be a promise, or undefined where types do not tell. */
export function isPromiseByType(file: File, node: Node): boolean | undefined {
  const known = knownType(file, node);
  if (!known || intrinsicName(known.type) === "never") return undefined;
  const { checker, type } = known;
  return unionMembers(checker.getApparentType(type)).some((member) => {
    const then = checker.getApparentType(member).getProperty("then");
    const thenType = then && checker.getNonNullableType(checker.getTypeOfSymbol(then));
    return thenType !== undefined && (isUntyped(thenType) || thenType.getCallSignatures().length > 0);
  });
}
