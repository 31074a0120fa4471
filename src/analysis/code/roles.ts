import type { Ast, Invocation, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { invocationsNamed } from "../../core/node-index.js";
import { unwrap } from "../../core/syntax.js";
import { libraries } from "../../known/index.js";
import type { Meanings, Role } from "../../known/library.js";
import { globalName, importOf, invocationsFrom } from "./imports.js";

type Test = (name: string) => boolean;

function testFor(meanings: readonly (Meanings | undefined)[], role: Role): Test | undefined {
  const entries = meanings.flatMap((meaning) => meaning?.[role] ?? []);
  const names = new Set(entries.filter((entry) => typeof entry === "string"));
  const patterns = entries.filter((entry) => typeof entry !== "string");
  return entries.length > 0 ? (name) => names.has(name) || patterns.some((pattern) => pattern.test(name)) : undefined;
}

/** What all libraries say of one role, by the way in which a name is recognised. */
function compile(role: Role) {
  const modules = new Map<string, Test>();
  for (const [source, meanings] of libraries.flatMap((library) => Object.entries(library.modules ?? {}))) {
    const test = testFor([meanings], role);
    if (test) modules.set(source, test);
  }
  const by = (way: "globals" | "methods" | "names") =>
    testFor(
      libraries.map((library) => library[way]),
      role,
    );
  return { modules, globals: by("globals"), methods: by("methods"), names: by("names") };
}

const compiled: Partial<Record<Role, ReturnType<typeof compile>>> = {};
const testsFor = (role: Role) => (compiled[role] ??= compile(role));

/** Whether a name has this role wherever it stands. */
export function isNameOf(role: Role, name: string | undefined): boolean {
  return name !== undefined && (testsFor(role).names?.(name) ?? false);
}

/** Whether the function or object that `node` names has this role. An import goes by the name that it is exported as. */
export function hasRole(file: File, node: Node, role: Role): boolean {
  const { modules, globals, methods, names } = testsFor(role);
  const name = lastName(node);
  const isMember = unwrap(node).type === "MemberExpression";
  if (name !== undefined && (names?.(name) || (isMember && methods?.(name)))) return true;
  if (modules.size === 0 && !globals && (isMember || !names)) return false;

  const imported = importOf(file, node);
  if (!imported) return globals?.(globalName(file, node) ?? "") ?? false;
  const { source, path } = imported;
  return isNameIn(source, role, path.join(".") || "default") || isNameOf(role, path.at(-1));
}

/** Whether a module gives this role to a name. */
export function isNameIn(source: string, role: Role, name: string): boolean {
  return testsFor(role).modules.get(source)?.(name) ?? false;
}

/** Whether the file loads a module of which some export has this role. */
export function loadsModuleWith({ loads }: File, role: Role): boolean {
  const { modules } = testsFor(role);
  return loads.some(({ source }) => modules.has(source));
}

/** Makes a lookup of the calls and constructions whose callee has one of these roles. Make it on load. */
export function invocationsWithRole(...roles: readonly Role[]): (file: File) => Invocation[] {
  const named = invocationsNamed(
    ...libraries
      .flatMap(({ globals, methods, names }) => [globals, methods, names])
      .flatMap((meanings) => roles.flatMap((role) => meanings?.[role] ?? []))
      .flatMap((name) => (typeof name === "string" ? name.slice(name.lastIndexOf(".") + 1) : [])),
  );
  const sources = new Set(roles.flatMap((role) => [...testsFor(role).modules.keys()]));
  return (file) => {
    const candidates = sources.size > 0 ? new Set([...named(file), ...invocationsFrom(file, sources)]) : named(file);
    return [...candidates].filter(({ callee }) => roles.some((role) => hasRole(file, callee, role)));
  };
}

/** The same, for calls alone. */
export function callsWithRole(...roles: readonly Role[]): (file: File) => Ast.CallExpression[] {
  const lookUp = invocationsWithRole(...roles);
  return (file) => lookUp(file).filter((node) => node.type === "CallExpression");
}
