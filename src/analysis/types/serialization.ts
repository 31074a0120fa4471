import type { Node } from "../code/ast.js";
import type { File } from "../file.js";
import { knownType, unionMembers } from "./checker.js";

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
