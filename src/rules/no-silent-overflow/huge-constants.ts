import { globalObjects } from "../../analysis/code/imports.js";
import { constantAt } from "../../analysis/code/numbers.js";
import { constantValue, readsOf, variableOf } from "../../analysis/code/variables.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { withWrappers } from "../../core/syntax.js";
import { callsNamed } from "../../core/watches.js";

export const powersIn = callsNamed("pow");

const roots = ["Number", ...globalObjects];

/** The members of `Number` and of the global object, in a file that names a limit of the safe integers. */
export function safeLimitsIn({ sourceCode: { text, scopeManager } }: File): Node[] {
  const scope = text.includes("_SAFE_INTEGER") ? scopeManager?.globalScope : undefined;
  if (!scope) return [];
  // A global is resolved only where the config declares it.
  const references = [...roots.flatMap((name) => scope.set.get(name)?.references ?? []), ...scope.through];
  return references.flatMap(({ identifier }) => {
    const member = roots.includes(identifier.name) ? withWrappers(identifier).parent : undefined;
    return (member && (identifier.name === "Number" ? member : withWrappers(member).parent)) ?? [];
  });
}

/** The operations that may overflow. Sums are everywhere, so they are reached from the huge constants that go into them. */
export function hugeOperationsIn(file: File): Node[] {
  const products = file.arithmetic.filter(({ operator }) => operator.startsWith("*"));
  const starts = [...file.hugeNumbers, ...safeLimitsIn(file), ...products, ...powersIn(file)];
  const found = new Set(starts.filter((node) => Math.abs(constantAt(file, node)?.value ?? 0) >= 1e15));
  for (const constant of found) {
    const { parent } = withWrappers(constant);
    if (parent?.type === "VariableDeclarator") {
      const variable = variableOf(file, parent.id);
      if (variable && constantValue(variable)) for (const read of readsOf(variable)) found.add(read);
    } else if (
      (parent?.type === "BinaryExpression" || parent?.type === "UnaryExpression") &&
      constantAt(file, parent)
    ) {
      found.add(parent);
    }
  }
  return [...found].filter(({ type }) => type === "BinaryExpression" || type === "CallExpression");
}
