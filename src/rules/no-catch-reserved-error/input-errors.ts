import { hasRole, isNameOf } from "../../analysis/code/roles.js";
import { resolve } from "../../analysis/code/variables.js";
import { ancestryOf, errorConstruction, isBuiltin } from "../../analysis/errors/classes.js";
import { guardedCodeHas, type NodeTest } from "../../analysis/handlers/guarded-code.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";

type InputError = "TypeError" | "RangeError";

const raises: Record<InputError, NodeTest> = {
  TypeError: (file, node) => raisesDirectly(file, node, "TypeError"),
  RangeError: (file, node) => raisesDirectly(file, node, "RangeError"),
};

/** Whether the code that a handler guards raises this class for bad input. */
export function reportsInputWith(handler: Handler, kind: InputError): boolean {
  return guardedCodeHas(handler, raises[kind]);
}

function raisesDirectly(file: File, node: Node, kind: InputError): boolean {
  if (node.type === "ImportExpression") return kind === "TypeError";
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  const constructed = errorConstruction(file, node)?.errorClass;
  if (constructed) return [...ancestryOf(constructed)].some((ancestor) => isBuiltin(ancestor, kind));
  // A `fetch` from a package or a parameter is as good as the built-in.
  if (isNameOf("fetch", calleeName(node))) return kind === "TypeError";
  return [node.callee, resolve(file, node.callee)].some((callee) => hasRole(file, callee, `refusesWith${kind}`));
}
