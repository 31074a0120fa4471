import type { Node } from "../code/ast.js";
import type { File } from "../file.js";
import { knownType, unionMembers } from "./checker.js";
import { isPromiseByType } from "./promises.js";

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
