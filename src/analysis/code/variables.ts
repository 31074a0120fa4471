import type { Ast, ClassNode, Node, Scope, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { keyName } from "../../core/names.js";
import { closest, isClass, unwrap, withWrappers } from "../../core/syntax.js";

/** `sourceCode.getScope` climbs the whole tree on each call, which is quadratic on long `else if` chains. */
const scopeFinder = cached(({ sourceCode }: File) => {
  const ownScope = (node: Node | undefined) => node && sourceCode.scopeManager?.acquire(node, true);
  const closestOwner = closest((node) => !!ownScope(node));
  return (node: Node) => ownScope(node) ?? ownScope(closestOwner(node));
});

function scopeOf(file: File, node: Node): Scope {
  return scopeFinder(file)(node) ?? file.sourceCode.getScope(node);
}

/** What `name` means at `node`, as a value or a type, if this file declares it. */
export function findVariable(
  file: File,
  node: Node,
  name: string,
  meaning: "value" | "type" = "value",
): Variable | undefined {
  const flag = meaning === "value" ? "isValueVariable" : "isTypeVariable";
  for (let scope: Scope | null = scopeOf(file, node); scope; scope = scope.upper) {
    const variable = scope.set.get(name);
    // Only the TypeScript parser sets these flags.
    if (variable?.defs.length && (variable as { [key in typeof flag]?: boolean })[flag] !== false) return variable;
  }
  return undefined;
}

/** The variable that `node` names, if it is an identifier that this file declares. */
export function variableOf(file: File, node: Node): Variable | undefined {
  const value = unwrap(node);
  return value.type === "Identifier" ? findVariable(file, value, value.name) : undefined;
}

export const writesTo = cached((variable: Variable) => variable.references.filter((reference) => reference.isWrite()));

export const readsOf = cached((variable: Variable): Node[] =>
  variable.references.filter((reference) => reference.isRead()).map((reference) => reference.identifier),
);

/** The declarator of a variable that is set there and nowhere else. */
export const constantDeclarator = cached((variable: Variable): Ast.VariableDeclarator | undefined => {
  if (variable.defs[0]?.type === "Parameter") return undefined;
  const declarations = variable.defs.filter((definition) => definition.type !== "Type");
  const node = declarations[0]?.node;
  if (declarations.length !== 1 || node?.type !== "VariableDeclarator" || !node.init) return undefined;
  return writesTo(variable).every((write) => write.init) ? node : undefined;
});

/** The value of a variable that is set once, whole, where it is declared. */
export function constantValue(variable: Variable): Node | undefined {
  const declarator = constantDeclarator(variable);
  return declarator?.id.type === "Identifier" && declarator.init ? unwrap(declarator.init) : undefined;
}

const aliasTargets = cached<File, Map<Variable, Node>>(() => new Map());

/** Follows constant aliases to the expression that made the value. Anything else is returned unwrapped. */
export function resolve(file: File, node: Node): Node {
  const variable = variableOf(file, node);
  const value = variable && constantValue(variable);
  return value?.type === "Identifier" ? followAliases(file, unwrap(node)) : (value ?? unwrap(node));
}

function followAliases(file: File, start: Node): Node {
  const targets = aliasTargets(file);
  const aliases = new Set<Variable>();
  let value = start;
  for (let alias = variableOf(file, value); alias && !aliases.has(alias); alias = variableOf(file, value)) {
    const known = targets.get(alias);
    const next = known ?? constantValue(alias);
    if (!next) break;
    aliases.add(alias);
    value = next;
    if (known) break;
  }
  for (const alias of aliases) targets.set(alias, value);
  return value;
}

/** The variables that a parameter or other pattern declares, each with the keys that lead to it from the whole value. */
export function bindingsOf(file: File, pattern: Node): { variable: Variable; path: readonly string[] }[] {
  const bindings = [];
  const pending: [Node, readonly string[]][] = [[pattern, []]];
  for (const [node, path] of pending) {
    if (node.type === "TSParameterProperty") pending.push([node.parameter, path]);
    else if (node.type === "AssignmentPattern") pending.push([node.left, path]);
    else if (node.type === "RestElement") pending.push([node.argument, [...path, "..."]]);
    else if (node.type === "Property") pending.push([node.value, [...path, keyName(node) ?? "[]"]]);
    else if (node.type === "ObjectPattern") for (const property of node.properties) pending.push([property, path]);
    else if (node.type === "ArrayPattern") {
      for (const element of node.elements) if (element) pending.push([element, [...path, "[]"]]);
    } else {
      const variable = variableOf(file, node);
      if (variable) bindings.push({ variable, path });
    }
  }
  return bindings;
}

/** The class in this file that `node` is or names, through constant aliases. */
export function localClassAt(file: File, node: Node): ClassNode | undefined {
  const value = resolve(file, node);
  const variable = variableOf(file, value);
  if (!variable) return isClass(value) ? value : undefined;
  const declaration = variable.defs.find((definition) => definition.type === "ClassName")?.node;
  return isClass(declaration) && writesTo(variable).length === 0 ? declaration : undefined;
}

/** The reads of `name`, where `value` stands in `const name = value`. */
export function readsOfConstant(file: File, value: Node): readonly Node[] {
  const { parent } = withWrappers(value);
  const variable = parent?.type === "VariableDeclarator" ? variableOf(file, parent.id) : undefined;
  return variable && constantValue(variable) ? readsOf(variable) : [];
}
