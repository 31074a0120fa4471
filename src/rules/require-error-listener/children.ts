import { hasRole, isNameOf } from "../../analysis/code/roles.js";
import { originsOf } from "../../analysis/code/values.js";
import { resolve } from "../../analysis/code/variables.js";
import type { Emitter } from "../../analysis/flow/emitters.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, dottedName, propertyNamed, stringValue } from "../../core/names.js";

/** A shell, or Node itself, is always there. Such a child fails only for a bad `cwd`, an abort or a late message. */
export function isSureToStart(file: File, { node, calls }: Emitter): boolean {
  if (node.type === "Identifier" || calls.some((call) => calleeName(call) === "send")) return false;
  const options = node.arguments
    .map((argument) => resolve(file, argument))
    .findLast((value) => value.type === "ObjectExpression");
  const option = (key: string) => {
    const value = options && propertyNamed(options, key)?.value;
    return value?.type === "Literal" && !value.value ? undefined : value;
  };
  const folder = option("cwd");
  if (option("signal") || (folder && !isAlwaysThere(file, folder))) return false;
  if (!hasRole(file, node.callee, "startsProgram")) return hasRole(file, node.callee, "startsNode");
  return !!option("shell") || (!!node.arguments[0] && isAlwaysThere(file, node.arguments[0]));
}

function isAlwaysThere(file: File, path: Node): boolean {
  return originsOf(file, path).values.some((value) =>
    isNameOf("existingPath", stringValue(value) ?? dottedName(value.type === "CallExpression" ? value.callee : value)),
  );
}
