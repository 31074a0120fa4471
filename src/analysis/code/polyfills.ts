import path from "node:path";
import type { File } from "../file.js";
import type { Node } from "./ast.js";
import { declaredName } from "./names.js";
import { closest, isClass, isFunction } from "./syntax.js";

const polyfillName = /[pP]o[ln]yfill|[sS]hims?(?![a-z])/;
const closestPolyfill = closest(
  (node) => (isClass(node) || isFunction(node)) && polyfillName.test(declaredName(node) ?? ""),
);

/** A polyfill stands in for the engine, and must be what the standard says. */
export function isPolyfill({ filename }: File, node: Node): boolean {
  return polyfillName.test(path.basename(filename)) || closestPolyfill(node) !== undefined;
}
