import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { intrinsicName, isUntyped, knownType, unionMembers } from "./checker.js";

/** Whether `node` may be a promise. Undefined if its type is not known. */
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

/**
 * Whether the type of `node` says that it may reject. Having `then` is not enough:
 * a fluent object, such as a server's reply, may have it only so that it can be returned from an async function.
 */
export function isRejectableByType(file: File, node: Node): boolean {
  const known = knownType(file, node);
  if (!known || !isPromiseByType(file, node)) return false;
  const { checker, type } = known;
  return unionMembers(checker.getApparentType(type)).some(
    (member) => member.getProperty("catch") !== undefined || member.getSymbol()?.name === "PromiseLike",
  );
}
