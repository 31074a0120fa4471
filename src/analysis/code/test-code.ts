import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { memberChain } from "../../core/names.js";
import { closest, isFunction } from "../../core/syntax.js";
import { isNameOf } from "./roles.js";

const testFile = /[._-](?:test|spec)\.[cm]?[jt]sx?$|[\\/]__tests__[\\/]/;

/** The first name in `it(…)`, `it.only(…)` or `it.each(rows)(…)`. */
function leadingName(node: Node): string | undefined {
  let { root } = memberChain(node);
  while (root.type === "CallExpression") root = memberChain(root.callee).root;
  return root.type === "Identifier" ? root.name : undefined;
}

const closestTest = closest(
  (node, child) => node.type === "CallExpression" && isFunction(child) && isNameOf("test", leadingName(node)),
);

/** Whether `node` is in a test file, or in a callback of a test runner. */
export function isTestCode({ filename }: File, node: Node): boolean {
  return testFile.test(filename) || closestTest(node) !== undefined;
}
