import { hasRole, isNameOf, loadsModuleWith } from "../../analysis/code/roles.js";
import { unguardedIn } from "../../analysis/flow/rejections.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { keyName } from "../../core/names.js";
import { isInvocation } from "../../core/syntax.js";
import type { LostRejection } from "./losses.js";

/** The async methods that implement a stream and can fail. The stream ignores their promises. */
export function lossesInStreams(file: File): LostRejection[] {
  if (!loadsModuleWith(file, "streamClass")) return [];
  return file.functions.flatMap((node): LostRejection[] => {
    const unguarded = node.async && !node.generator && isStreamHook(file, node.parent) ? unguardedIn(file, node) : [];
    return unguarded.length > 0 ? [{ kind: "stream", node, end: node, unguarded }] : [];
  });
}

/** The `read` of `new Readable({ read() { … } })`, or the `_read` of a class that extends `Readable`. */
function isStreamHook(file: File, member: Node): boolean {
  const owner = member.parent?.parent;
  const isOption = member.type === "Property" && isInvocation(owner);
  const base = isOption ? owner.callee : owner && "superClass" in owner && owner.superClass;
  const name = keyName(member);
  const hook = isOption ? name : name?.match(/^_(.+)/)?.[1];
  return !!base && isNameOf("streamHook", hook) && hasRole(file, base, "streamClass");
}
