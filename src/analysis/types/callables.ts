import type { Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { intrinsicName, knownType, unionMembers } from "./checker.js";

/** Whether `node` may be a function. Undefined if its type is not known. */
export function isCallableByType(file: File, node: Node): boolean | undefined {
  const known = knownType(file, node);
  if (!known) return undefined;
  return unionMembers(known.checker.getBaseConstraintOfType(known.type) ?? known.type).some((member) => {
    if (intrinsicName(member) !== undefined) return intrinsicName(member) === "object";
    const type = known.checker.getApparentType(member);
    // `{}` and `Function` have no signatures, and can hold a function.
    return type.getCallSignatures().length > 0 || type.getProperties().length === 0 || !!type.getProperty("apply");
  });
}

/** The names of the parameters of a function that is written in the project, and not only declared. */
export function writtenParameterNames(file: File, node: Node): string[] | undefined {
  const [signature, ...overloads] = knownType(file, node)?.type.getCallSignatures() ?? [];
  const declaration = signature?.declaration;
  const isWritten = declaration && "body" in declaration && declaration.body && overloads.length === 0;
  return isWritten ? signature.parameters.map(({ name }) => name) : undefined;
}
