import type { Node, Variable } from "../core/ast.js";
import { cached } from "../core/cache.js";
import type { File } from "../core/file.js";
import { dottedName } from "../core/names.js";
import { withWrappers } from "../core/syntax.js";

/** Whether the value is exported, by itself or as a member of an object. */
export function isExportedValue(node: Node): boolean {
  for (let value = withWrappers(node); value.parent; value = withWrappers(value.parent)) {
    const { parent } = value;
    if (/^(?:Export|TSExportAssignment)/.test(parent.type)) return true;
    if (parent.type === "AssignmentExpression" && isPublicTarget(parent.left)) return parent.right === value;
    if (parent.type === "CallExpression" && parent.arguments[0] && isPublicTarget(parent.arguments[0])) return true;
    const isContainer =
      /^(?:Property|ObjectExpression|ArrayExpression|AssignmentExpression|VariableDeclarator|VariableDeclaration)$/.test(
        parent.type,
      );
    if (!isContainer && !(parent.type === "CallExpression" && dottedName(parent.callee) === "Object.freeze"))
      return false;
  }
  return false;
}

function isPublicTarget(node: Node): boolean {
  return /^(?:module\.exports|exports|globalThis|window|global|self)(?:\.|$)/.test(dottedName(node) ?? "");
}

/** Whether other files can reach a variable: `export const x`, `export { x }`, `module.exports = { x }` and the like. */
export function isExportedVariable({ defs, references }: Variable): boolean {
  const mentions = references.flatMap(({ identifier, init }) => (init ? [] : identifier));
  return [...defs.flatMap(({ type, node }) => (type === "Parameter" ? [] : node)), ...mentions].some(isExportedValue);
}

/** Whether the file exports anything, as an ES module or through CommonJS. */
export const hasExports = cached(({ sourceCode: { ast, scopeManager } }: File): boolean => {
  if (ast.body.some(({ type }) => /^(?:Export|TSExportAssignment)/.test(type))) return true;
  return !!scopeManager?.scopes.some(({ references }) =>
    references.some(({ identifier: { name, parent }, resolved }) => {
      const isExports = name === "exports" || (name === "module" && dottedName(parent) === "module.exports");
      return isExports && !resolved?.defs.length;
    }),
  );
});
