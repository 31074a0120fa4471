import type { Ast, Node } from "../../core/ast.js";
import { fileAt, type File } from "../../core/file.js";
import { keyName } from "../../core/names.js";
import { isNullish, unwrap } from "../../core/syntax.js";
import { definitionsOf, referencedName } from "../code/annotated-results.js";
import { definitionOf } from "../code/definitions.js";
import { paramListOf, tagOfParameter } from "../code/jsdoc.js";
import { isCheckedJavaScript } from "../code/target.js";
import { findVariable } from "../code/variables.js";
import { checkedSlotType } from "../types/declared-signatures.js";
import type { SlotType } from "../types/slots.js";
import type { Parameter } from "./constructors.js";

/** What a parameter in this file, or its property `key`, takes: by the checker if there is one, else as annotated. */
export function slotTypeOf(file: File, parameter: Parameter, key: string | undefined): SlotType {
  const { annotation, defaultValue } = parameter;
  const value = defaultValue && unwrap(defaultValue);
  const keepsDefault =
    !value || isNullish(value) || (value.type === "ObjectExpression" && value.properties.length === 0);
  const fit = annotation
    ? (checkedSlotType(file, annotation, key) ?? annotatedSlotType(file, annotation, key))
    : documentedSlotType(file, parameter, key);
  return { accepts: fit.accepts, needsNoOtherKey: fit.needsNoOtherKey && keepsDefault };
}

/** In checked JavaScript, the type is in `@param {Error} cause`, or in `@param {{ cause?: Error }} options`. */
function documentedSlotType(file: File, { node, name, index }: Parameter, key: string | undefined): SlotType {
  const method = node.parent.parent;
  const list = method?.type === "MethodDefinition" && isCheckedJavaScript(file) ? paramListOf(file, method) : undefined;
  const tag = list && tagOfParameter(list, name, index);
  const accepted = (type = ""): SlotType["accepts"] =>
    /^\s*(?:unknown|any|\*)=?\s*$/.test(type) ? "anything" : /^\s*Error=?\s*$/.test(type) ? "error" : "unsure";
  if (!list || !tag?.type || (key && /^ErrorOptions=?$/.test(tag.type)))
    return { accepts: "anything", needsNoOtherKey: true };
  if (key === undefined || accepted(tag.type) === "anything")
    return { accepts: accepted(tag.type), needsNoOtherKey: true };
  const members = [
    ...[...tag.type.matchAll(/(\w+)(\??):([^,;}]+)/g)].map(([, name, mark, type]) => ({
      name,
      type,
      isOptional: !!mark,
    })),
    ...list.tags.flatMap((each) =>
      each.name.startsWith(`${tag.name}.`) ? { ...each, name: each.name.split(".")[1] } : [],
    ),
  ];
  const member = members.find((each) => each.name === key);
  return {
    accepts: accepted(member?.type),
    needsNoOtherKey: members.every((each) => each === member || each.isOptional),
  };
}

function annotatedSlotType(file: File, annotation: Ast.TypeNode | undefined, key: string | undefined): SlotType {
  const type = annotation && withoutNullish(annotation);
  if (key === undefined || acceptedBy(file, type) === "anything")
    return { accepts: acceptedBy(file, type), needsNoOtherKey: true };
  const members = type && membersOf(type);
  const member = members?.find(({ name }) => name === key);
  return {
    accepts: member ? acceptedBy(file, member.type && withoutNullish(member.type)) : "unsure",
    needsNoOtherKey: members?.every((other) => other === member || other.isOptional) ?? false,
  };
}

function acceptedBy(file: File, type: Ast.TypeNode | undefined): SlotType["accepts"] {
  if (!type || type.type === "TSUnknownKeyword" || type.type === "TSAnyKeyword") return "anything";
  const each = type.type === "TSUnionType" ? type.types.map((member) => acceptedBy(file, member)) : [];
  if (each.includes("anything")) return "anything";
  return each.includes("error") || isGlobalType(file, type, "Error") ? "error" : "unsure";
}

export function takesAnyString({ annotation }: Parameter): boolean {
  const members = annotation?.type === "TSUnionType" ? annotation.types : [annotation];
  return members.some((member) => !member || /^TS(?:String|Any|Unknown)Keyword$/.test(member.type));
}

function withoutNullish(type: Ast.TypeNode): Ast.TypeNode {
  const others =
    type.type === "TSUnionType" ? type.types.filter(({ type }) => !/^TS(?:Undefined|Null)Keyword$/.test(type)) : [];
  return others.length === 1 && others[0] ? others[0] : type;
}

function isGlobalType(file: File, type: Node, name: string): boolean {
  return referencedName(type) === name && !findVariable(file, type, name, "type");
}

interface Member {
  readonly name: string | undefined;
  readonly type: Ast.TypeNode | undefined;
  readonly isOptional: boolean;
}

/** The properties of an object type, or undefined if some part of it is declared out of sight. */
function membersOf(type: Node): Member[] | undefined {
  const members: Member[] = [];
  const parts = new Set([type]);
  for (const part of parts) {
    const declarations = definitionsOf(fileAt(part), part)?.flatMap((node) =>
      node.type.startsWith("Import") ? importedType(part) : node,
    );
    let inner: readonly Node[] = [];
    if (part.type === "TSPropertySignature") {
      members.push({ name: keyName(part), type: part.typeAnnotation?.typeAnnotation, isOptional: part.optional });
    } else if (isGlobalType(fileAt(part), part, "ErrorOptions"))
      members.push({ name: "cause", type: undefined, isOptional: true });
    else if (part.type === "TSTypeLiteral") inner = part.members;
    else if (part.type === "TSIntersectionType") inner = part.types;
    else if (part.type === "TSTypeAliasDeclaration") inner = [part.typeAnnotation];
    else if (part.type === "TSInterfaceDeclaration") inner = [...part.body.body, ...part.extends];
    else if (declarations) inner = declarations;
    else return undefined;
    for (const next of inner) parts.add(next);
  }
  return members;
}

/** The declaration that an imported type has in the project. What cannot be found stands for itself, as no object type. */
function importedType(reference: Node): Node {
  const name =
    reference.type === "TSTypeReference" ? reference.typeName : "expression" in reference && reference.expression;
  return (typeof name === "object" && name && definitionOf(name, "type")) || fileAt(reference).sourceCode.ast;
}
