import { globalName } from "../../analysis/code/imports.js";
import { constantOrFieldValue } from "../../analysis/code/makers.js";
import { hasRole } from "../../analysis/code/roles.js";
import { originsOf } from "../../analysis/code/values.js";
import { variableOf } from "../../analysis/code/variables.js";
import { ancestryOf, errorConstruction, isBuiltin } from "../../analysis/errors/classes.js";
import { guardedCodeHas, type NodeTest } from "../../analysis/handlers/guarded-code.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, keyName, lastName } from "../../core/names.js";
import { annotationOf, isInvocation, unwrap } from "../../core/syntax.js";
import { libraries } from "../../known/index.js";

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
  if (!isInvocation(node)) return false;
  const constructed = errorConstruction(file, node)?.errorClass;
  if (constructed) return [...ancestryOf(constructed)].some((ancestor) => isBuiltin(ancestor, kind));
  // A `fetch` from a package or a parameter is as good as the built-in.
  if (hasRole(file, node.callee, "fetch")) return kind === "TypeError";
  const role = `refusesWith${kind}` as const;
  return [node.callee, constantOrFieldValue(file, node.callee)].some(
    (callee) => hasRole(file, callee, role) || isInstanceMethod(file, callee, role),
  );
}

const instances = libraries.flatMap((library) => library.instances ?? []);

function isInstanceMethod(file: File, callee: Node, role: `refusesWith${InputError}`): boolean {
  const member = unwrap(callee);
  if (member.type !== "MemberExpression") return false;
  return instances.some(({ maker, usualName, methods }) => {
    if (!methods[role]?.includes(keyName(member) ?? "")) return false;
    return (
      usualName.test(lastName(member.object) ?? "") || makersOf(file, member.object).some((name) => maker.test(name))
    );
  });
}

/** The globals and methods that are seen to make an object, and the type that it is declared with. */
function makersOf(file: File, object: Node): string[] {
  const made = originsOf(file, constantOrFieldValue(file, object)).values.flatMap((value) =>
    isInvocation(value) ? [globalName(file, value.callee) ?? "", `.${calleeName(value) ?? ""}`] : [],
  );
  const type = annotationOf(variableOf(file, object)?.identifiers[0]);
  return type?.type === "TSTypeReference" ? [...made, file.sourceCode.getText(type.typeName)] : made;
}
