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

// `guardedCodeHas` caches by function, so each of these is created once.
const raises: Record<InputError, NodeTest> = {
  TypeError: (file, node) => throwsDirectly(file, node, "TypeError"),
  RangeError: (file, node) => throwsDirectly(file, node, "RangeError"),
};

/** `try { new URL(text); }`: the guarded code throws this class for bad input, so catching it hides no bug. */
export function throwsForBadInput(handler: Handler, kind: InputError): boolean {
  return guardedCodeHas(handler, raises[kind]);
}

function throwsDirectly(file: File, node: Node, kind: InputError): boolean {
  if (node.type === "ImportExpression") return kind === "TypeError";
  if (!isInvocation(node)) return false;
  const constructed = errorConstruction(file, node)?.errorClass;
  if (constructed) return [...ancestryOf(constructed)].some((ancestor) => isBuiltin(ancestor, kind));
  // A `fetch` from a package or a parameter is assumed to reject like the built-in.
  if (hasRole(file, node.callee, "fetch")) return kind === "TypeError";
  const role = `refusesWith${kind}` as const;
  return [node.callee, constantOrFieldValue(file, node.callee)].some(
    (callee) => hasRole(file, callee, role) || isInstanceMethod(file, callee, role),
  );
}

const instances = libraries.flatMap((library) => library.instances ?? []);

/** `headers.set(name, value)`: the object is recognized by its usual name, or by how it is created or typed. */
function isInstanceMethod(file: File, callee: Node, role: `refusesWith${InputError}`): boolean {
  const member = unwrap(callee);
  if (member.type !== "MemberExpression") return false;
  return instances.some(({ maker, usualName, methods }) => {
    if (!methods[role]?.includes(keyName(member) ?? "")) return false;
    return (
      usualName.test(lastName(member.object) ?? "") ||
      creatorNamesOf(file, member.object).some((name) => maker.test(name))
    );
  });
}

/** The names of the globals and methods that create an object, and of the type that it is declared with. */
function creatorNamesOf(file: File, object: Node): string[] {
  const made = originsOf(file, constantOrFieldValue(file, object)).values.flatMap((value) =>
    isInvocation(value) ? [globalName(file, value.callee) ?? "", `.${calleeName(value) ?? ""}`] : [],
  );
  const type = annotationOf(variableOf(file, object)?.identifiers[0]);
  return type?.type === "TSTypeReference" ? [...made, file.sourceCode.getText(type.typeName)] : made;
}
