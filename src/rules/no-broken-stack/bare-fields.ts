import { definesBareFields, isTypeScript } from "../../analysis/code/target.js";
import { isAmbient, type SourceClass } from "../../analysis/errors/classes.js";
import { constructorOf, writesToThis } from "../../analysis/errors/constructors.js";
import { instanceMembers } from "../../analysis/errors/members.js";
import { signatureOf } from "../../analysis/errors/signatures.js";
import type { Ast } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { insertBefore, replaceBetween, type Edit } from "../../fixes/edits.js";
import { canContinueLine } from "../../fixes/statements.js";
import { compilerOptionsOf } from "../../project/tsconfig.js";

/** `class AError extends Error { stack; }`: a field is set after `super` returns, so this one wipes what `super` set. */
export function wipingFieldsOf(info: SourceClass): Ast.PropertyDefinition[] {
  const { file } = info;
  const constructor = constructorOf(info);
  const isSetAgain = (key: string) =>
    constructor !== undefined &&
    (writesToThis(constructor).some((write) => (write.key ?? key) === key) ||
      (key === "stack" && constructor.nodes.some((node) => lastName(node) === "captureStackTrace")));
  const isSetBySuper = (key: string) => key !== "cause" || typeof signatureOf(info).cause === "object";
  const fields = ["stack", "message", "cause"]
    .filter((key) => instanceMembers(info, key).length > 0 && isSetBySuper(key) && !isSetAgain(key))
    .flatMap((key) => instanceMembers(info, key))
    .filter((member) => member.type === "PropertyDefinition");
  return isAmbient(info)
    ? []
    : fields.filter((field) => !field.value && !field.declare && isSurelyDefined(file, field));
}

/** A compiler may take a field with no value for a type alone, so its config must show that it does not. */
function isSurelyDefined(file: File, field: Ast.PropertyDefinition): boolean {
  if (!isTypeScript(file)) return !field.typeAnnotation;
  const configs = compilerOptionsOf(file);
  return configs.length > 0 && configs.every(({ target }) => target !== undefined) && definesBareFields(file);
}

/** Keeps the type of a typed field with `declare`, and removes a plain one. */
export function keepInherited({ sourceCode }: File, field: Ast.PropertyDefinition): Edit[] | undefined {
  if (field.typeAnnotation) return field.override || field.definite ? undefined : [insertBefore(field, "declare ")];
  const previous = sourceCode.getTokenBefore(field, { includeComments: true });
  const next = sourceCode.getTokenAfter(field);
  if (!previous || !next || previous.type === "Line") return undefined;
  // The member before it may lack a semicolon, and must not run into the next.
  const staysApart =
    /^[{;}]$/.test(previous.value) || (next.loc.start.line > field.loc.end.line && !canContinueLine(next.value));
  return staysApart ? [replaceBetween(previous.range[1], field.range[1], "")] : undefined;
}
