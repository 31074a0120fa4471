import path from "node:path";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { identifierName, memberChain } from "../../core/names.js";
import { closest, isFunction } from "../../core/syntax.js";
import { isNameOf } from "./roles.js";

const testFile = /[._-](?:test|spec)\.[cm]?[jt]sx?$|(?:^|[\\/])(?:tests?|spec|e2e|cypress|__tests__|__mocks__)[\\/]/;

/** The path is taken relative to the project, which may itself be inside a folder named `test`. */
const isTestFile = cached(({ cwd, filename }: File) => testFile.test(path.relative(cwd, path.resolve(cwd, filename))));

/** The first name in `it(…)`, `it.only(…)` or `it.each(rows)(…)`. */
function leadingName(node: Node): string | undefined {
  let { root } = memberChain(node);
  while (root.type === "CallExpression") root = memberChain(root.callee).root;
  return identifierName(root);
}

const closestTest = closest(
  (node, child) => node.type === "CallExpression" && isFunction(child) && isNameOf("test", leadingName(node)),
);

/** Whether `node` is in a test file or folder, or in a callback of a test runner. The setting `testCode` overrides this. */
export function isTestCode(file: File, node: Node): boolean {
  return file.settings.testCode ?? (isTestFile(file) || closestTest(node) !== undefined);
}
