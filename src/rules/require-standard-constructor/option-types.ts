import { referencedName } from "../../analysis/code/annotated-results.js";
import { commentsBeside } from "../../analysis/code/comments.js";
import { isTested } from "../../analysis/code/value-uses.js";
import { outermostValue } from "../../analysis/code/values.js";
import { findVariable } from "../../analysis/code/variables.js";
import { slotTypeOf } from "../../analysis/errors/annotations.js";
import { readsOfParameter, type Constructor, type Parameter } from "../../analysis/errors/constructors.js";
import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { keyName } from "../../core/names.js";
import { insertAfter, replace, type Edit } from "../../fixes/edits.js";
import { separatorFor } from "../../fixes/style.js";
import { isModule } from "../../project/package-json.js";

type ObjectType = Ast.TSTypeLiteral | Ast.TSInterfaceBody;

/** Whether a cause can come in through `parameter`: its type has room for one, or can be given it. */
export function canHoldCause(constructor: Constructor, parameter: Parameter): boolean {
  const { annotation } = parameter;
  if (!annotation) return true;
  if (annotation.type === "TSUnknownKeyword") return false;
  return (
    slotTypeOf(constructor.file, parameter, "cause").accepts !== "unsure" || !!ownObjectTypeOf(constructor, parameter)
  );
}

/** The object type of `parameter`, if a new member can upset nothing: only this constructor uses the type. */
export function ownObjectTypeOf(constructor: Constructor, parameter: Parameter): ObjectType | undefined {
  const { file, overloads } = constructor;
  const { annotation } = parameter;
  if (!annotation || overloads.length > 0 || !isOnlyTakenApart(constructor, parameter)) return undefined;
  const type = annotation.type === "TSTypeLiteral" ? annotation : soleUseOfType(file, annotation);
  const members = type && (type.type === "TSTypeLiteral" ? type.members : type.body);
  // An index signature, as in `{ [key: string]: string }`, may refuse the new member.
  return members?.every((member) => ![undefined, "cause"].includes(keyName(member))) ? type : undefined;
}

/** The body of the `type Options = { … }` or `interface Options { … }` that only `reference` names. */
function soleUseOfType(file: File, reference: Node): ObjectType | undefined {
  const variable = findVariable(file, reference, referencedName(reference) ?? "", "type");
  const declaration = variable?.defs.length === 1 && variable.references.length === 1 && variable.defs[0]?.node;
  if (!declaration || declaration.parent?.type === "ExportNamedDeclaration" || !isModule(file)) return undefined;
  if (declaration.type === "TSInterfaceDeclaration")
    return declaration.extends.length === 0 ? declaration.body : undefined;
  const type = declaration.type === "TSTypeAliasDeclaration" ? declaration.typeAnnotation : undefined;
  return type?.type === "TSTypeLiteral" ? type : undefined;
}

/** Whether the object goes nowhere whole. In `this.tags = options`, a new member may not fit, and would show in JSON. */
export function isOnlyTakenApart(constructor: Constructor, parameter: Parameter): boolean {
  const isPlainPattern = (node: Node) =>
    node.type === "ObjectPattern" && node.properties.every(({ type }) => type === "Property");
  if (parameter.node.type === "TSParameterProperty") return false;
  if (parameter.target.type === "ObjectPattern") return isPlainPattern(parameter.target);
  return readsOfParameter(constructor, parameter).every((read) => {
    // `const { host } = options ?? {}` takes it apart too.
    const { parent } = outermostValue(read);
    if (parent?.type === "MemberExpression") return keyName(parent) !== undefined;
    if (parent?.type === "VariableDeclarator") return isPlainPattern(parent.id);
    return isTested(outermostValue(read));
  });
}

/** Adds a member at the end of an object type, with the punctuation of the one before it. */
export function appendTypeMember(file: File, type: ObjectType, member: string): Edit[] {
  const last = (type.type === "TSTypeLiteral" ? type.members : type.body).at(-1);
  if (!last) return [replace(type, `{ ${member} }`)];
  const mark = /[,;]$/.exec(file.sourceCode.getText(last))?.[0];
  const separator = separatorFor(file, last);
  if (separator === " ") return [insertAfter(last, mark ? ` ${member}${mark}` : `; ${member}`)];
  return [insertAfter(commentsBeside(file, last).at(-1) ?? last, separator + member + (mark ?? ""))];
}
