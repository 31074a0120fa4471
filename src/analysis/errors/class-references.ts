import type { Node, Variable } from "../../core/ast.js";
import { calleeName, keyName } from "../../core/names.js";
import { closestStatement, withWrappers } from "../../core/syntax.js";
import { isExportedValue, isExportedVariable } from "../../project/exports.js";
import { isModule } from "../../project/package-json.js";
import type { SourceClass } from "./classes.js";

/** The variables that name a class: a declaration has one outside its body and one inside. */
export function variablesOfClass({ file, node }: SourceClass): readonly Variable[] {
  const { parent } = node;
  const isAssigned = parent.type === "VariableDeclarator" && parent.id.type === "Identifier";
  return [
    ...file.sourceCode.getDeclaredVariables(node),
    ...(isAssigned ? file.sourceCode.getDeclaredVariables(parent) : []),
  ];
}

export function referencesToClass(info: SourceClass): Node[] {
  return variablesOfClass(info).flatMap(({ references }) =>
    references.flatMap(({ identifier, init }) => (init ? [] : identifier)),
  );
}

/** The `export` statement that the class is declared in, if any. */
export function exportDeclarationOf({ node }: SourceClass): Node | undefined {
  const declaration = node.parent.type === "VariableDeclarator" ? node.parent.parent : node;
  return declaration.parent.type.startsWith("Export") ? declaration.parent : undefined;
}

/** Whether other files can name the class: it is exported in any module syntax, or is a global of a script. */
export function isExported(info: SourceClass): boolean {
  const { file, node } = info;
  const variables = variablesOfClass(info);
  if (isExportedValue(node) || variables.some(isExportedVariable)) return true;
  return !isModule(file) && variables.some(({ scope }) => scope.block.type === "Program");
}

/** Whether code out of sight can get hold of the class: it is exported, or is passed around as a value. */
export function escapesFile(info: SourceClass): boolean {
  const { node } = info;
  const isDeclared = node.type === "ClassDeclaration" || node.parent.type === "VariableDeclarator";
  return !isDeclared || isExported(info) || !referencesToClass(info).every(staysInPlace);
}

/** Whether the file uses the class as a value, as in `ensure(ok, GoneError)` or `typeof GoneError`, other than to export it. */
export function isPassedAround(info: SourceClass): boolean {
  const isPlainExport = (reference: Node) =>
    isExportedValue(reference) && closestStatement(reference)?.type !== "VariableDeclaration";
  return referencesToClass(info).some(
    (reference) => reference.parent?.type === "TSTypeQuery" || (!staysInPlace(reference) && !isPlainExport(reference)),
  );
}

function staysInPlace(reference: Node): boolean {
  const value = withWrappers(reference);
  const { parent } = value;
  switch (parent?.type) {
    case "NewExpression":
      return parent.callee === value;
    case "BinaryExpression":
      return parent.operator === "instanceof";
    case "MemberExpression":
      return ![undefined, "name", "bind"].includes(keyName(parent));
    case "CallExpression":
      return calleeName(parent) === "captureStackTrace";
    default:
      return /^(?:Class|TS(?:Type|QualifiedName|ClassImplements|InterfaceHeritage))/.test(parent?.type ?? "");
  }
}
