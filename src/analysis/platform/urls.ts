import type { Node } from "../code/ast.js";
import { calleeName, lastName } from "../code/names.js";
import { importOf, resolve } from "../code/variables.js";
import type { File } from "../file.js";

/** Whether `node` parses a URL. The error that it throws holds the whole input, with any password. */
export function parsesUrl(file: File, node: Node): boolean {
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  if (importOf(file, node.callee)?.source === "url") return true;
  return lastName(resolve(file, node.callee)) === "URL" || /^parse\w*ur[il]$/i.test(calleeName(node) ?? "");
}
