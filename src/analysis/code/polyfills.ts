import path from "node:path";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { declaredName } from "../../core/names.js";
import { closest, isClass, isFunction } from "../../core/syntax.js";

const polyfillName = /[pP]o[ln]yfill|[sS]hims?(?![a-z])/;
const closestPolyfill = closest(
  (node) => (isClass(node) || isFunction(node)) && polyfillName.test(declaredName(node) ?? ""),
);

/** Whether the file, function or class is named as a polyfill, which must behave as the standard says. */
export function isPolyfill({ filename }: File, node: Node): boolean {
  return polyfillName.test(path.basename(filename)) || closestPolyfill(node) !== undefined;
}
