import { supportsSyntax } from "../../analysis/code/target.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { enclosingBoundary, inOrder, isFunction, nodesIn, withWrappers } from "../../core/syntax.js";
import { insertAfter, insertBefore, type Edit } from "../../fixes/edits.js";

/** Inserts `await` for the promises of one statement. Undefined where `await` is not allowed. */
export function addAwait(file: File, promises: readonly Node[]): Edit[] | undefined {
  const boundary = promises[0] && enclosingBoundary(promises[0]);
  if (boundary ? !isFunction(boundary) || !boundary.async : !allowsTopLevelAwait(file)) return undefined;
  let awaitedUpTo = 0;
  return inOrder(promises).flatMap((promise) => {
    if (promise.range[0] < awaitedUpTo) return [];
    let value = withWrappers(promise);
    // `cached ?? load()`: the whole expression is awaited, so that `??` still tests the promise and not its result.
    while (value.parent?.type === "LogicalExpression" && value.parent.left === value)
      value = withWrappers(value.parent);
    awaitedUpTo = value.range[1];
    const keyword = /\w/.test(file.sourceCode.text[value.range[0] - 1] ?? "") ? " await " : "await ";
    return /^(?:Logical|TSAs|TSSatisfies)Expression$/.test(value.type)
      ? [insertBefore(value, `${keyword}(`), insertAfter(value, ")")]
      : [insertBefore(value, keyword)];
  });
}

/** TypeScript may be compiled to CommonJS, so such a file qualifies only if it already has a top-level `await`. */
const allowsTopLevelAwait = cached((file: File): boolean => {
  const { sourceCode, filename } = file;
  const nodes = nodesIn(sourceCode, sourceCode.ast);
  if (nodes.some((node) => node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await)))
    return true;
  const isModule =
    filename.endsWith(".mjs") || nodes.some(({ type }) => /^(?:Import|Export\w+)Declaration$/.test(type));
  return isModule && /\.m?js$/.test(filename) && supportsSyntax(file, "top-level await");
});
