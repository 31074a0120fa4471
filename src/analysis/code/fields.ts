import type { Ast, ClassNode, Node } from "../../core/ast.js";
import { cached, cachedInFile, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { keyName, lastName } from "../../core/names.js";
import { nodesOfType } from "../../core/node-index.js";
import { closest, isClass } from "../../core/syntax.js";
import { localClassAt, resolve } from "./variables.js";

const closestClassNode = closest<ClassNode>(isClass);

/** Each `a.name`, and each `name` in a destructuring, by name. */
const accessesIn = cached((file: File) =>
  groupBy<Node, string>(
    nodesOfType(file, "MemberExpression", "Property").filter(
      ({ type, parent }) => type !== "Property" || parent.type === "ObjectPattern",
    ),
    keyName,
  ),
);

/** A class and its ancestors in this file. The limit of 16 avoids quadratic time on generated code. */
const lineageOf = cachedInFile((file: File, node: ClassNode) => {
  const lineage = new Set([node]);
  for (const { superClass } of lineage) {
    const parent = superClass && localClassAt(file, superClass);
    if (parent && lineage.size < 16) lineage.add(parent);
  }
  return [...lineage];
});

/**
 * Every access in the file that may read the field that `target` declares or assigns, also through an alias or in a
 * related class. Undefined if it is not a field of `this`, or if other files are likely to use it.
 */
export function readsOfField(file: File, target: Ast.MemberExpression | Ast.PropertyDefinition): Node[] | undefined {
  const name = keyName(target);
  const isOwn = target.type === "PropertyDefinition" || resolve(file, target.object).type === "ThisExpression";
  if (name === undefined || !isOwn) return undefined;
  const owner = closestClassNode(target);
  const accesses = accessesIn(file).get(name) ?? [];
  if (accesses.length > maxAccesses || (owner && isUsedByRelatedClass(file, owner, name))) return undefined;

  const reads = accesses.filter((access) => {
    const { parent } = access;
    if (parent?.type === "AssignmentExpression" && parent.operator === "=" && parent.left === access) return false;
    const user =
      access.type === "MemberExpression" && access.object.type === "ThisExpression" && closestClassNode(access);
    return !owner || !user || lineageOf(file, owner).includes(user) || lineageOf(file, user).includes(owner);
  });
  // A field that this file never reads must be meant for other files.
  return reads.length > 0 ? reads : undefined;
}

/** A name with more accesses than this is not analysed, which avoids quadratic time. */
const maxAccesses = 256;

/** Whether a subclass or base class in another file is likely to use the field. */
function isUsedByRelatedClass(file: File, owner: ClassNode, name: string): boolean {
  const declaration = declaredFields(owner).get(name);
  if (name.startsWith("#") || declaration?.accessibility === "private") return false;
  if (owner.abstract || declaration?.accessibility === "protected") return true;
  const base = lineageOf(file, owner).at(-1)?.superClass;
  return !!base && !declaration && lastName(base) !== "EventEmitter";
}

const declaredFields = cached(
  ({ body }: ClassNode) =>
    new Map(body.body.flatMap((member) => (member.type === "PropertyDefinition" ? [[keyName(member), member]] : []))),
);
