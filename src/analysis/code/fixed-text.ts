import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { memberChain, propertyNamed } from "../../core/names.js";
import { globalName, importOf } from "./imports.js";
import { resolve } from "./variables.js";

const wording = /[\p{L}\p{N}]/u;

/** Whether `node` is words or a pattern that the program spells out, here or in a constant, and not data it was given. */
export function isFixedText(file: File, node: Node): boolean {
  const value = resolve(file, node);
  switch (value.type) {
    case "Literal":
      // An escape such as `\s` is layout, not wording.
      if ("regex" in value) return wording.test(value.regex.pattern.replace(/\\./g, ""));
      return typeof value.value === "string" && wording.test(value.value);
    case "TemplateLiteral":
      return value.quasis.some((quasi) => wording.test(quasi.value.cooked ?? ""));
    case "BinaryExpression":
      return [value.left, value.right].some((part) => isFixedPart(file, part));
    case "NewExpression":
      return globalName(file, value.callee) === "RegExp" && isFixedPart(file, value.arguments[0]);
    default:
      return isNamedConstant(file, value);
  }
}

/** Looks no further than literals and names, so that long or circular definitions cost nothing. */
function isFixedPart(file: File, part: Node | undefined): boolean {
  const value = part && resolve(file, part);
  return !!value && value.type !== "BinaryExpression" && value.type !== "NewExpression" && isFixedText(file, value);
}

function isNamedConstant(file: File, node: Node): boolean {
  const { root, keys } = memberChain(node);
  const table = resolve(file, root);
  if (table.type === "ObjectExpression" && propertyNamed(table, keys.join())?.value.type === "Literal") return true;
  const names = root.type === "Identifier" ? [root.name, ...keys] : keys;
  return names.some((name) => /^[A-Z]/.test(name)) || importOf(file, node) !== undefined;
}
