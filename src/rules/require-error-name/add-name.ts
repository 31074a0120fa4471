import { isCheckedJavaScript, isTypeScript, supportsSyntax } from "../../analysis/code/target.js";
import { exportDeclarationOf } from "../../analysis/errors/class-references.js";
import type { SourceClass } from "../../analysis/errors/classes.js";
import { constructorOf } from "../../analysis/errors/constructors.js";
import { ownNaming, type FixedName } from "../../analysis/errors/error-names.js";
import { classesAtOrAbove } from "../../analysis/errors/families.js";
import { instanceMembers } from "../../analysis/errors/members.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { stringValue } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";
import { replace, type Edit } from "../../fixes/edits.js";
import { appendMember, insertAfterSuper, overrideMark } from "../../fixes/members.js";
import { appendTo, insertStatementAfter } from "../../fixes/statements.js";
import { isMultiline, quoted } from "../../fixes/style.js";
import { restrictsName } from "./name-restrictions.js";

/** Sets the name with `this.name = …` in the constructor, or else with a field, a getter or the prototype. */
export function addName(info: SourceClass, name: string, inherited: FixedName): Edit[] | undefined {
  const { file } = info;
  if (restrictsName(info)) return undefined;
  // An assignment to an inherited getter throws, and the compiler lets no field override one.
  if (inherited.place === "getter") {
    const head = `${overrideMark(info)}get name()${isTypeScript(file) ? ": string" : ""}`;
    return appendMember(info, head, `return ${quoted(file, name)}`);
  }
  const onInstance = aboveNamedPrototypes(file).has(info) ? undefined : nameInstance(info, name);
  return onInstance ?? (inherited.place === "prototype" ? namePrototype(info, name) : undefined);
}

/** The classes with a subclass that has its name on its prototype, which a name on the instance would hide. */
const aboveNamedPrototypes = cached((file: File) =>
  classesAtOrAbove(file, (info) => {
    const naming = ownNaming(info);
    const hasGetter = instanceMembers(info, "name").some(({ type }) => type === "MethodDefinition");
    return hasGetter || (typeof naming === "object" && naming.place === "prototype");
  }),
);

function nameInstance(info: SourceClass, name: string): Edit[] | undefined {
  const { file, node } = info;
  const write = `name = ${quoted(file, name)}`;
  const constructor = constructorOf(info);
  const assignment = constructor && insertAfterSuper(constructor, `this.${write}`);
  // The compiler reads an `@override` tag only at the start of a line.
  const takesField = supportsSyntax(file, "class field") && (!isCheckedJavaScript(file) || isMultiline(node));
  return assignment ?? (takesField ? appendTo(file, node.body, overrideMark(info) + write) : undefined);
}

function namePrototype(info: SourceClass, name: string): Edit[] | undefined {
  const { file, node } = info;
  const holder = !node.id && node.parent.type === "VariableDeclarator" ? node.parent.parent : undefined;
  const declaration = node.type === "ClassDeclaration" ? node : holder;
  const statement = declaration && (exportDeclarationOf(info) ?? declaration);
  return insertStatementAfter(file, statement, `${name}.prototype.name = ${quoted(file, name)}`);
}

/** Writes the class's own name over one that was copied. */
export function replaceName(info: SourceClass, name: string, value: Node): Edit[] | undefined {
  return restrictsName(info) || stringValue(value) === undefined
    ? undefined
    : [replace(unwrap(value), quoted(info.file, name))];
}
