import { constantAt } from "../../analysis/code/numbers.js";
import { readsOfConstant } from "../../analysis/code/variables.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { callsNamed, nodesOfType } from "../../core/node-index.js";
import { withWrappers } from "../../core/syntax.js";

/** Below this, no sum of a few constants passes 2^53. */
const huge = 1e15;

/** The operations that may overflow. The search starts from huge constants, since sums are too common to check each. */
export function hugeOperationsIn(file: File): Node[] {
  const starts = [
    ...nodesOfType(file, "Literal").filter(({ value }) => typeof value === "number" && value >= huge),
    ...(file.sourceCode.text.includes("_SAFE_INTEGER") ? nodesOfType(file, "MemberExpression") : []),
    ...nodesOfType(file, "BinaryExpression").filter(({ operator }) => operator.startsWith("*")),
    ...callsNamed(file, "pow"),
  ];
  const found = new Set<Node>(starts.filter((node) => Math.abs(constantAt(file, node)?.value ?? 0) >= huge));
  for (const constant of found) {
    const { parent } = withWrappers(constant);
    for (const read of readsOfConstant(file, constant)) found.add(read);
    if (parent && /^(?:Binary|Unary)Expression$/.test(parent.type) && constantAt(file, parent)) found.add(parent);
  }
  return [...found].filter(({ type }) => type === "BinaryExpression" || type === "CallExpression");
}
