import { variablesOfClass } from "../../analysis/errors/class-references.js";
import type { SourceClass } from "../../analysis/errors/classes.js";
import { constructorOf, writesToThis } from "../../analysis/errors/constructors.js";
import { anyInChain } from "../../analysis/errors/families.js";
import { instanceMembers, isByDescriptor, prototypeUses, writesToPrototype } from "../../analysis/errors/members.js";
import type { Ast, Node } from "../../core/ast.js";
import { dottedName, keyName } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";

/** Whether a new `name` might not compile or might throw: the class or an ancestor narrows its type or locks it. */
export const restrictsName = anyInChain((info) => info.origin === "source" && (narrowsName(info) || locksName(info)));

function narrowsName(info: SourceClass): boolean {
  const merged = variablesOfClass(info).flatMap(({ defs }) =>
    defs.flatMap(({ node }) => (node.type === "TSInterfaceDeclaration" ? node.body.body : [])),
  );
  return merged.some((member) => keyName(member) === "name") || instanceMembers(info, "name").some(isNarrow);
}

function isNarrow(member: Ast.ClassElement): boolean {
  const isCast = (value: Node | null) => !value || unwrap(value) !== value;
  if (member.type === "PropertyDefinition") {
    const type = member.typeAnnotation?.typeAnnotation.type;
    return !member.value || (type ? type !== "TSStringKeyword" : member.readonly || isCast(member.value));
  }
  if (member.type !== "MethodDefinition") return true;
  const type = member.value.returnType?.typeAnnotation.type;
  const [first] = member.value.body?.body ?? [];
  return type ? type !== "TSStringKeyword" : first?.type !== "ReturnStatement" || isCast(first.argument);
}

function locksName(info: SourceClass): boolean {
  const constructor = constructorOf(info);
  const writes = [...(constructor ? writesToThis(constructor) : []), ...writesToPrototype(info)];
  const instances = constructor?.nodes.filter(({ type }) => type === "ThisExpression") ?? [];
  const isFrozen = ({ parent }: Node) =>
    parent?.type === "CallExpression" && /^Object\.(?:freeze|seal)$/.test(dottedName(parent.callee) ?? "");
  return (
    writes.some((write) => write.key === "name" && isByDescriptor(write)) ||
    [...instances, ...prototypeUses(info)].some(isFrozen)
  );
}
