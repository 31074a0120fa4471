import type { Ast, Invocation, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { dottedName, identifierName, lastName } from "../../core/names.js";
import { callsNamed, invocationsNamed } from "../../core/node-index.js";
import { isCall, unwrap, withWrappers } from "../../core/syntax.js";
import type { EmitterRole, NameRole, Role } from "../../known/roles.js";
import { globalName, importOf, invocationsFrom } from "./imports.js";
import { knowledgeOf } from "./knowledge.js";
import { bindingsOf } from "./variables.js";

export function isNameOf(role: NameRole, name: string | undefined): boolean {
  return knowledgeOf(role).names.has(name);
}

/** Whether `names` alone gives a name this role, for where there is only a name to go by. */
export function hasRoleByName(role: Role, name: string | undefined): boolean {
  return knowledgeOf(role).names.has(name);
}

/** Whether a method or event has this role on the emitters that the module `source` makes. */
export function isEmitterNameOf(role: EmitterRole, source: string, name: string | undefined): boolean {
  const { names, modules } = knowledgeOf(role);
  return names.has(name) || !!modules.get(source)?.has(name);
}

/** Whether the function, object or type that `node` names has this role. */
export function hasRole(file: File, node: Node, role: Role): boolean {
  const { modules, globals, methods, names, lastNames } = knowledgeOf(role);
  const name = lastName(node);
  const isMember = unwrap(node).type !== "Identifier";
  if (lastNames.has(name)) {
    if (names.has(name) || names.has(dottedName(node)) || (isMember && methods.has(name))) return true;
    if (globals.has(globalName(file, node))) return true;
  }
  // An import goes by the name that it is exported as, whatever the file calls it.
  const imported =
    loadsModuleWith(file, role) || (!isMember && renamedImportsIn(file).has(name)) ? importOf(file, node) : undefined;
  if (!imported) return false;
  return !!modules.get(imported.source)?.has(imported.path.join(".") || "default") || names.has(imported.path.at(-1));
}

/** The `b` of `import { a as b }` and of `const { a: b } = require(…)`. */
const renamedImportsIn = cached((file: File): ReadonlySet<string | undefined> => {
  const locals = file.loads.flatMap(({ node }): Node[] => {
    if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => local);
    const { parent } = withWrappers(node);
    return parent?.type === "VariableDeclarator"
      ? bindingsOf(file, parent.id).flatMap(({ variable }) => variable.identifiers)
      : [];
  });
  return new Set(locals.filter(({ range, parent }) => range[0] !== parent?.range[0]).map(identifierName));
});

/** Whether the file loads a module of which some export has this role. */
export function loadsModuleWith(file: File, role: Role): boolean {
  const { modules } = knowledgeOf(role);
  return modules.size > 0 && file.loads.some(({ source }) => modules.has(source));
}

/** Whether anything in the file can have this role. Most roles come only from modules, which most files do not load. */
export function mayHaveRole(file: File, role: Role): boolean {
  return !knowledgeOf(role).lastNames.isEmpty() || loadsModuleWith(file, role);
}

/** The calls and constructions whose callee has one of these roles. */
export function invocationsWithRole(file: File, ...roles: readonly Role[]): Invocation[] {
  const candidates = roles
    .map(knowledgeOf)
    .flatMap(({ lastNames, modules }) => [
      ...invocationsNamed(file, ...[...file.invocationsByName.keys()].filter((name) => lastNames.has(name))),
      ...invocationsFrom(file, modules),
    ]);
  return [...new Set(candidates)].filter(({ callee }) => roles.some((role) => hasRole(file, callee, role)));
}

export function callsWithRole(file: File, ...roles: readonly Role[]): Ast.CallExpression[] {
  return invocationsWithRole(file, ...roles).filter(isCall);
}

/** The calls of the methods or functions whose names have this role. */
export function callsNamedAs(file: File, role: NameRole): readonly Ast.CallExpression[] {
  return callsNamed(file, ...[...file.invocationsByName.keys()].filter((name) => isNameOf(role, name)));
}
