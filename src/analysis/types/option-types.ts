import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { knownType, unionMembers } from "./checker.js";

/** Classifies an options argument by type: it has a `cause`, is an error, or is other data. Undefined if unknown. */
export function optionsKindByType(file: File, node: Node): "options" | "error" | "data" | undefined {
  const known = knownType(file, node);
  if (!known) return undefined;
  const { checker, type } = known;
  const members = unionMembers(checker.getNonNullableType(type)).map((member) => checker.getApparentType(member));
  if (members.every((member) => member.getProperty("stack"))) return "error";
  if (members.some((member) => member.getProperty("cause"))) return "options";
  // `object` and `Record<string, unknown>` say nothing of what the value holds.
  return members.every((member) => member.getProperties().length > 0) ? "data" : undefined;
}
