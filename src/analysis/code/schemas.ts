import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";
import { hasRole, isNameOf } from "./roles.js";
import { resolve } from "./variables.js";

/** No real schema is built in more steps. The limit stops the loop on circular constants. */
const maxChainLength = 64;

/** Whether `node` is a validation schema, whose `.catch` sets a default and has nothing to do with promises. */
export function isSchema(file: File, node: Node): boolean {
  let part = unwrap(node);
  for (let steps = 0; steps < maxChainLength; steps++) {
    if (isNameOf("runsSchema", lastName(part))) return false;
    if (part.type === "MemberExpression") part = unwrap(part.object);
    else if (hasRole(file, part, "schemaLibrary")) return true;
    else part = part.type === "CallExpression" ? unwrap(part.callee) : resolve(file, part);
  }
  return false;
}
