import type { File } from "../file.js";
import type { Node } from "./ast.js";
import { memberChain } from "./names.js";
import { closest, isFunction } from "./syntax.js";

const testFile = /[._-](?:test|spec)\.[cm]?[jt]sx?$|[\\/]__tests__[\\/]/;
const testFunction = /^(?:it|test|describe|suite|(?:before|after)(?:Each|All))$/;

/** The first name in `it(…)`, `it.only(…)` or `it.each(rows)(…)`. */
function leadingName(node: Node): string | undefined {
  let { root } = memberChain(node);
  while (root.type === "CallExpression") root = memberChain(root.callee).root;
  return root.type === "Identifier" ? root.name : undefined;
}

const closestTest = closest(
  (node, child) => node.type === "CallExpression" && isFunction(child) && testFunction.test(leadingName(node) ?? ""),
);

/** Whether `node` is in a test file, or in a callback of a test runner. */
export function isTestCode({ filename }: File, node: Node): boolean {
  return testFile.test(filename) || closestTest(node) !== undefined;
}
