import type { Ast, Invocation, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { unwrap } from "../../core/syntax.js";
import { lookupFrom } from "../../core/triggers.js";
import { invocationsNamed, loadsOf } from "../../core/watches.js";
import type { Role } from "../../known/library.js";
import { globalName, importOf, invocationsFrom } from "./imports.js";
import { knowledgeOf, knownModules } from "./knowledge.js";

/** Whether a name has this role wherever it stands. */
export function isNameOf(role: Role, name: string | undefined): boolean {
  return name !== undefined && (knowledgeOf(role).names?.has(name) ?? false);
}

/** Whether the function or object that `node` names has this role. An import goes by the name that it is exported as. */
export function hasRole(file: File, node: Node, role: Role): boolean {
  const { modules, globals, globalEnds, methods, names } = knowledgeOf(role);
  const name = lastName(node);
  const isMember = unwrap(node).type === "MemberExpression";
  if (name !== undefined && (names?.has(name) || (isMember && methods?.has(name)))) return true;
  // Looking a variable up costs more than all the rest.
  if (!globalEnds?.has(name ?? "") && (isMember || !names) && !loadsAnyOf(file, modules)) return false;

  const imported = importOf(file, node);
  if (!imported) return globals?.has(globalName(file, node) ?? "") ?? false;
  const { source, path } = imported;
  return isNameIn(source, role, path.join(".") || "default") || isNameOf(role, path.at(-1));
}

/** Whether a module gives this role to a name. */
export function isNameIn(source: string, role: Role, name: string): boolean {
  return knowledgeOf(role).modules.get(source)?.has(name) ?? false;
}

/** Whether the file loads a module of which some export has this role. */
export function loadsModuleWith(file: File, role: Role): boolean {
  return loadsAnyOf(file, knowledgeOf(role).modules);
}

/** Most files load only modules that no library here describes. */
export const knownLoadsIn = loadsOf(...knownModules);

function loadsAnyOf(file: File, modules: Pick<ReadonlySet<string>, "has" | "size">): boolean {
  return modules.size > 0 && knownLoadsIn(file).some(({ source }) => modules.has(source));
}

const lookups = new Map<string, (file: File) => readonly Invocation[]>();

/** Makes a lookup of the calls and constructions whose callee has one of these roles. Make it on load. */
export function invocationsWithRole(...roles: readonly Role[]): (file: File) => readonly Invocation[] {
  const lookUp = lookups.get(roles.join()) ?? lookupFor(roles);
  lookups.set(roles.join(), lookUp);
  return lookUp;
}

function lookupFor(roles: readonly Role[]) {
  const ways = roles.map(knowledgeOf).flatMap(({ globalEnds, methods, names }) => [globalEnds, methods, names]);
  const named = invocationsNamed(...ways.flatMap((way) => [...(way?.exact ?? [])]));
  const sources = new Set(roles.flatMap((role) => [...knowledgeOf(role).modules.keys()]));
  return lookupFrom([named, loadsOf(...sources)], (file) =>
    [...new Set([...named(file), ...invocationsFrom(file, sources)])].filter(({ callee }) =>
      roles.some((role) => hasRole(file, callee, role)),
    ),
  );
}

/** The same, for calls alone. */
export function callsWithRole(...roles: readonly Role[]): (file: File) => readonly Ast.CallExpression[] {
  const lookUp = invocationsWithRole(...roles);
  return lookupFrom([lookUp], (file) => lookUp(file).filter((node) => node.type === "CallExpression"));
}
