import { isCheckedJavaScript, isTypeScript, supportsSyntax } from "../../analysis/code/target.js";
import { errorClassesIn, type LocalClass } from "../../analysis/errors/classes.js";
import { constructorOf, writesToThis } from "../../analysis/errors/constructors.js";
import { ownNaming } from "../../analysis/errors/error-names.js";
import { exportDeclarationOf } from "../../analysis/errors/exports.js";
import { chainMayHave, classesAtOrAbove, familyHead } from "../../analysis/errors/families.js";
import { instanceMembers, writesToPrototype } from "../../analysis/errors/members.js";
import { holdsData, mayHaveToJson } from "../../analysis/errors/serializers.js";
import type { FixedName } from "../../analysis/types/namings.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { stringValue } from "../../core/names.js";
import { contains, unwrap } from "../../core/syntax.js";
import { insertAfter, replace, type Edit } from "../../fixes/edits.js";
import { appendMember, insertAfterSuper, insertStatementAfter, overrideMark } from "../../fixes/members.js";
import { appendTo } from "../../fixes/statements.js";
import { quoted } from "../../fixes/style.js";
import { restrictsName } from "./name-restrictions.js";

type Form = "field" | "assignment" | "getter" | "static block" | "statement";

/** Names a class as the file's other classes are named, as far as that overrides the inherited name and does no harm. */
export function addName(info: LocalClass, name: string, { place }: FixedName): Edit[] | undefined {
  const { file } = info;
  if (restrictsName(info)) return undefined;
  if (place === "getter") {
    const head = `${overrideMark(info)}get name()${isTypeScript(file) ? ": string" : ""}`;
    return appendMember(info, head, `return ${quoted(file, name)}`);
  }
  if (place === "instance") return aboveNameGetters(file).has(info) ? undefined : nameInstance(info, name);

  const isUsual = usualForm(file) === "field" || usualForm(file) === "assignment";
  const onInstance = isUsual && !needingPrototype(file).has(info) ? nameInstance(info, name) : undefined;
  const edits = onInstance ?? namePrototype(info, name);
  // A family is named in one pass. After its head, the rest would no longer inherit plain `Error`.
  return edits?.length ? [...edits, insertAfter(familyHead(info).node, "")] : undefined;
}

function formOf(info: LocalClass): Form | undefined {
  const [member] = instanceMembers(info, "name");
  if (member?.type === "MethodDefinition") return "getter";
  if (member?.type === "PropertyDefinition" && member.value) return "field";
  const constructor = constructorOf(info);
  if (
    constructor &&
    writesToThis(constructor).some(({ key, node }) => key === "name" && node.type !== "CallExpression")
  )
    return "assignment";
  const write = writesToPrototype(info).find(({ key }) => key === "name");
  return write && (contains(info.node, write.node) ? "static block" : "statement");
}

const usualForm = cached((file: File) => errorClassesIn(file).map(formOf).find(Boolean));

/** A name on the prototype hides no subclass's name, changes no type and adds no key to JSON. */
function namePrototype(info: LocalClass, name: string): Edit[] | undefined {
  const { file, node } = info;
  const write = `prototype.name = ${quoted(file, name)}`;
  const holder = !node.id && node.parent.type === "VariableDeclarator" ? node.parent.parent : undefined;
  const declaration = node.type === "ClassDeclaration" ? node : holder;
  const statement = declaration && (exportDeclarationOf(info) ?? declaration);
  const after = insertStatementAfter(file, statement, `${name}.${write}`);
  const prefersBlock = !after || (usualForm(file) ?? "static block") === "static block";
  return prefersBlock && supportsSyntax(file, "static block") ? appendMember(info, "static", `this.${write}`) : after;
}

function nameInstance(info: LocalClass, name: string): Edit[] | undefined {
  const { file, node } = info;
  const write = `name = ${quoted(file, name)}`;
  const constructor = constructorOf(info);
  const assigned = constructor && insertAfterSuper(constructor, `this.${write}`);
  // The compiler reads a JSDoc tag only at the start of a line.
  const hasRoom = !isCheckedJavaScript(file) || node.loc.start.line !== node.loc.end.line;
  if (!hasRoom || !supportsSyntax(file, "class field") || (assigned && usualForm(file) !== "field")) return assigned;
  return appendTo(file, node.body, overrideMark(info) + write);
}

/** The classes with a subclass whose `name` accessor a name on the instance would hide, or run into. */
const aboveNameGetters = cached((file: File) => classesAtOrAbove(file, (info) => formOf(info) === "getter"));

/** A `message` or `cause` is enumerable too, if the class assigns it or declares it as a field. */
const mayShowInJson = chainMayHave(
  /(?:\bthis\.|\b(?:public|readonly|override)\s+)(?:message|cause|stack)\b|^\s*(?:message|cause)\s*[;=]/m,
);

/** Where a name on the instance would join data that is sent as JSON, or hide the name of a subclass. */
const needingPrototype = cached((file: File) =>
  classesAtOrAbove(file, (info) => {
    if (ownNaming(info)) return formOf(info) !== "field" && formOf(info) !== "assignment";
    return holdsData(info) || mayShowInJson(info) || mayHaveToJson(info) || !nameInstance(info, info.name ?? "");
  }),
);

/** Writes the class's own name over one that was copied. */
export function replaceName(info: LocalClass, name: string, value: Node): Edit[] | undefined {
  return restrictsName(info) || stringValue(value) === undefined
    ? undefined
    : [replace(unwrap(value), quoted(info.file, name))];
}
