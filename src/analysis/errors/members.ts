import type { Ast, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { dottedName, keyName } from "../../core/names.js";
import { isFunction, nodesIn, unwrap, withWrappers } from "../../core/syntax.js";
import { standardProperty } from "../../known/error-classes.js";
import { propertyWrites, type PropertyWrite } from "../code/own-properties.js";
import { referencesToClass } from "./class-references.js";
import type { SourceClass } from "./classes.js";
import { constructorOf, writesToThis } from "./constructors.js";

/** The members that a class declares for its instances under one name. */
export function instanceMembers({ node }: SourceClass, name: string): Ast.ClassElement[] {
  return node.body.body.filter((member) => keyName(member) === name && !("static" in member && member.static));
}

/** Each `Name.prototype` in the file, and each `this.prototype` in the class's static blocks. */
export const prototypeUses = cached((info: SourceClass): Node[] => {
  const inStaticBlocks = info.node.body.body
    .flatMap((member) => (member.type === "StaticBlock" ? nodesIn(info.file.sourceCode, member) : []))
    .filter(({ type }) => type === "ThisExpression");
  return [...referencesToClass(info), ...inStaticBlocks].flatMap((reference) => {
    const { parent } = withWrappers(reference);
    return parent?.type === "MemberExpression" && keyName(parent) === "prototype" ? parent : [];
  });
});

export function writesToPrototype(info: SourceClass): PropertyWrite[] {
  return prototypeUses(info).flatMap((prototype) => {
    const { parent } = withWrappers(prototype);
    const writer = parent?.type === "MemberExpression" ? withWrappers(parent).parent : parent;
    return writer ? propertyWrites(writer).filter(({ target }) => target === prototype) : [];
  });
}

/** Whether a write goes through a descriptor, which by default leaves the property read-only and out of JSON. */
export function isByDescriptor({ node }: Pick<PropertyWrite, "node">): boolean {
  return node.type === "CallExpression" && /\.definePropert/.test(dottedName(node.callee) ?? "");
}

/** The enumerable custom properties that the class itself sets on instances. `undefined` stands for unknown keys. */
export const ownData = cached((info: SourceClass): (string | undefined)[] => {
  const fields = info.node.body.body.flatMap((member) => {
    const isField = member.type === "PropertyDefinition" && !member.static && !member.declare;
    return isField && !(member.value && isFunction(unwrap(member.value))) ? (keyName(member) ?? []) : [];
  });
  const constructor = constructorOf(info);
  const written = (constructor ? writesToThis(constructor) : [])
    .filter((write) => !isByDescriptor(write) && !isFunction(unwrap(write.value)))
    // `this[brand] = true`: a computed key is most often a symbol that marks the class, rather than data.
    .filter(({ node, key }) => key !== undefined || node.type === "CallExpression")
    .map(({ key }) => key);
  return [...new Set([...fields, ...written])].filter(
    (key) => !key?.startsWith("#") && !standardProperty.test(key ?? ""),
  );
});
