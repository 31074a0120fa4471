import { cached } from "../analysis/cache.js";
import type { ClassInfo } from "../analysis/classes/classes.js";
import { errorClassesIn, type LocalClass } from "../analysis/classes/classes.js";
import { constructorOf } from "../analysis/classes/constructors.js";
import { exportDeclarationOf } from "../analysis/classes/exports.js";
import { instanceMembers } from "../analysis/classes/members.js";
import { restrictsName } from "../analysis/classes/name-restrictions.js";
import type { FixedName } from "../analysis/classes/namings.js";
import type { Node } from "../analysis/code/ast.js";
import { stringValue } from "../analysis/code/names.js";
import { siblingsOf, unwrap } from "../analysis/code/syntax.js";
import { isCheckedJavaScript, isTypeScript, supportsSyntax } from "../analysis/code/target.js";
import type { File } from "../analysis/file.js";
import { insertAfter, replace, type Edit } from "./edits.js";
import { appendMember, overrideMark } from "./members.js";
import { appendTo, terminate } from "./statements.js";
import { quoted, separatorFor, styleOf } from "./style.js";

/**
 * Names a class in the place where it inherits its name, since nothing less would override that.
 * Under a built-in that is the prototype, where it hides no subclass's name, changes no type and adds no key to JSON.
 */
export function addName(info: LocalClass, name: string, { place }: FixedName): Edit[] | undefined {
  const { file, node } = info;
  if (restrictsName(info)) return undefined;
  const text = quoted(file, name);
  if (place === "getter")
    return appendMember(
      info,
      `${overrideMark(info)}get name()${isTypeScript(file) ? ": string" : ""}`,
      `return ${text}`,
    );

  const hasFields = supportsSyntax(file, "class field");
  if (place === "prototype") {
    if (supportsSyntax(file, "static block")) return appendMember(info, "static", `this.prototype.name = ${text}`);
    const statement = node.type === "ClassDeclaration" ? (exportDeclarationOf(info) ?? node) : undefined;
    return insertStatementAfter(file, statement, `${name}.prototype.name = ${text}`);
  }
  if (aboveNameGetters(file).has(info)) return undefined;
  const constructor = constructorOf(info);
  if (hasFields && (!constructor || isTypeScript(file) || isCheckedJavaScript(file))) {
    // The compiler reads a JSDoc tag only at the start of a line.
    return isCheckedJavaScript(file) && node.loc.start.line === node.loc.end.line
      ? undefined
      : appendTo(file, node.body, `${overrideMark(info)}name = ${text}`);
  }
  const [superCall, ...others] = constructor?.superCalls ?? [];
  const isPlain = others.length === 0 && superCall?.parent.parent === constructor?.body;
  return insertStatementAfter(file, isPlain ? superCall?.parent : undefined, `this.name = ${text}`);
}

/** The classes with a subclass whose `name` accessor a name on the instance would hide, or run into. */
const aboveNameGetters = cached((file: File) => {
  const above = new Set<ClassInfo>();
  for (const info of errorClassesIn(file)) {
    if (!instanceMembers(info, "name").some(({ type }) => type === "MethodDefinition")) continue;
    for (let next = info.parent; next && !above.has(next); next = next.parent) above.add(next);
  }
  return above;
});

function insertStatementAfter(file: File, statement: Node | undefined, code: string): Edit[] | undefined {
  if (!statement || !siblingsOf(statement)) return undefined;
  const { sourceCode } = file;
  const isOnLine = ({ loc }: Pick<Node, "loc">) => loc.start.line === statement.loc.end.line;
  const next = sourceCode.getTokenAfter(statement);
  const separator = separatorFor(file, statement);
  const isInline = separator === " " || (next !== null && isOnLine(next));
  if (isInline) {
    const ending = statement.type === "ExpressionStatement" && terminate(file, statement).length > 0 ? ";" : "";
    return [insertAfter(statement, `${ending} ${code};`)];
  }
  const remark = sourceCode.getCommentsAfter(statement).findLast(isOnLine);
  const semicolon = /^[([`+\-/]/.test(next?.value ?? "") ? ";" : styleOf(file).semicolon;
  return [insertAfter(remark ?? statement, separator + code + semicolon)];
}

/** Writes the class's own name over one that was copied. */
export function replaceName(info: LocalClass, name: string, value: Node): Edit[] | undefined {
  return restrictsName(info) || stringValue(value) === undefined
    ? undefined
    : [replace(unwrap(value), quoted(info.file, name))];
}
