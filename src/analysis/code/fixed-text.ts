import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { memberChain, propertyNamed } from "../../core/names.js";
import { globalName, importOf } from "./imports.js";
import { textPartsOf, wordsOf } from "./text.js";
import { resolve } from "./variables.js";

const wording = /[\p{L}\p{N}]/u;

/**
 * Whether `node` has words or a pattern that are hard-coded, inline or in a constant, and is not only run-time data.
 */
export function isFixedText(file: File, node: Node): boolean {
  return textPartsOf(file, node).some((part) => {
    if (typeof part === "string") return wording.test(part);
    // The letter in an escape such as `\s` is not a word.
    if (part.type === "Literal") return "regex" in part && wording.test(part.regex.pattern.replace(/\\./g, ""));
    const [pattern] = part.type === "NewExpression" && globalName(file, part.callee) === "RegExp" ? part.arguments : [];
    return pattern
      ? wording.test(wordsOf(file, pattern)) || isNamedConstant(file, pattern)
      : isNamedConstant(file, part);
  });
}

/** `messages.timeout` from an object literal, a capitalised name such as `TIMEOUT`, or an import. */
function isNamedConstant(file: File, node: Node): boolean {
  const { root, keys } = memberChain(node);
  const table = resolve(file, root);
  if (table.type === "ObjectExpression" && propertyNamed(table, keys.join())?.value.type === "Literal") return true;
  const names = root.type === "Identifier" ? [root.name, ...keys] : keys;
  return names.some((name) => /^[A-Z]/.test(name)) || importOf(file, node) !== undefined;
}
