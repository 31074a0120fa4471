import type { Ast, Node } from "../core/ast.js";
import { cachedAcrossFiles, groupBy } from "../core/cache.js";
import { fileAt, type File } from "../core/file.js";
import { dottedName, identifierName, keyName, stringValue } from "../core/names.js";
import { nodesOfType } from "../core/node-index.js";
import { contains, isUndefined } from "../core/syntax.js";

/** What a file exports, in any module syntax. */
export interface ExportTable {
  /** For each name, the expression, declaration or specifier that gives it. A name that is set twice has several. */
  readonly named: ReadonlyMap<string, readonly Node[]>;
  /** The values of `module.exports = …` and of TypeScript's `export = …`. */
  readonly whole: readonly Node[];
  /** The sources of `export * from …`. */
  readonly starSources: readonly string[];
}

const tablesByTree = cachedAcrossFiles((program: Ast.Program): ExportTable => {
  const { body } = program;
  const { whole, named } = commonJsExportsOf(fileAt(program));
  const entries = [...body.flatMap(namesExportedBy), ...named];
  return {
    named: new Map(
      [...groupBy(entries, ([name]) => name)].map(([name, group]) => [name, group.map(([, node]) => node)]),
    ),
    whole: [...whole, ...body.flatMap((node) => (node.type === "TSExportAssignment" ? node.expression : []))],
    starSources: body.flatMap((node) =>
      node.type === "ExportAllDeclaration" && !node.exported ? node.source.value : [],
    ),
  };
});

export function exportTableOf({ sourceCode }: File): ExportTable {
  return tablesByTree(sourceCode.ast);
}

type Entry = readonly [name: string | undefined, node: Node];

/** The names that one statement of a module, or of a TypeScript namespace, exports. */
export function namesExportedBy(statement: Node): Entry[] {
  if (statement.type === "ExportDefaultDeclaration") return [["default", statement.declaration]];
  if (statement.type === "ExportAllDeclaration")
    return statement.exported ? [[specifierName(statement.exported), statement]] : [];
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers } = statement;
  if (!declaration)
    return specifiers.map((node) => [specifierName(node.exported), statement.source ? node : node.local]);
  const declared = fileAt(statement).sourceCode.getDeclaredVariables(declaration);
  return declared.flatMap(({ name, defs }) => {
    const own = defs.find(({ type, node }) => type !== "Parameter" && contains(declaration, node));
    return own ? [[name, own.name]] : [];
  });
}

/** The name in `{ a as name }`, which may also be written as a string. */
export function specifierName(node: Node): string | undefined {
  return identifierName(node) ?? stringValue(node);
}

function commonJsExportsOf(file: File): { whole: Node[]; named: Entry[] } {
  const isExports = (node: Node) => /^(?:module\.)?exports$/.test(dottedName(node) ?? "");
  const whole: Node[] = [];
  const named: Entry[] = [];
  for (const { left, right } of nodesOfType(file, "AssignmentExpression")) {
    // Compilers start with `exports.Name = void 0`.
    if (left.type !== "MemberExpression" || isUndefined(lastOfAssignments(right))) continue;
    if (isExports(left)) whole.push(lastOfAssignments(right));
    else if (isExports(left.object)) named.push([keyName(left), lastOfAssignments(right)]);
  }
  return { whole, named };
}

/** The `value` of `exports = value`, as in `module.exports = exports = value`. */
function lastOfAssignments(node: Node): Node {
  let value = node;
  while (value.type === "AssignmentExpression") value = value.right;
  return value;
}
