import type { Invocation, Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { identifierName, keyName, memberChain, moduleName, stringValue } from "../../core/names.js";
import { isInvocation, withWrappers } from "../../core/syntax.js";
import { withoutAwait } from "./values.js";
import { constantDeclarator, readsOf, variableOf } from "./variables.js";

const globalObjects = new Set(["globalThis", "window", "self", "global"]);

/** `"Promise.reject"` for `Promise.reject` or `globalThis.Promise.reject`, unless the file declares that name itself. */
export function globalName(file: File, node: Node): string | undefined {
  const { root, keys } = memberChain(node);
  if (root.type !== "Identifier" || variableOf(file, root)) return undefined;
  return (globalObjects.has(root.name) && keys.length > 0 ? keys : [root.name, ...keys]).join(".");
}

export interface Imported {
  /** The module's name, with no `node:` prefix. */
  readonly source: string;
  /** The names that lead from the module to the value. Empty for a namespace or a default import. */
  readonly path: readonly string[];
}

/** Longer chains of constants are generated code. */
const mostAliases = 4;

/**
 * Where `node` comes from, if it is something imported or required, or a member of it.
 * A choice between two imports, as in `secure ? https : http`, goes by the first.
 */
export function importOf(file: File, node: Node, aliases = 0): Imported | undefined {
  if (aliases > mostAliases) return undefined;
  const { root, keys } = memberChain(node);
  const variable = variableOf(file, root);
  const origin = variable
    ? importedAs(file, variable, aliases)
    : root.type === "ConditionalExpression"
      ? importOf(file, root.alternate, aliases + 1) && importOf(file, root.consequent, aliases + 1)
      : required(root);
  return origin && { source: moduleName(origin.source), path: [...origin.path, ...keys] };
}

function importedAs(file: File, variable: Variable, aliases: number): Imported | undefined {
  const node = variable.defs[0]?.node;
  if (node?.parent?.type === "ImportDeclaration") {
    const name =
      node.type === "ImportSpecifier" ? (stringValue(node.imported) ?? identifierName(node.imported)) : undefined;
    return { source: node.parent.source.value, path: name && name !== "default" ? [name] : [] };
  }
  if (node?.type === "TSImportEqualsDeclaration" && node.moduleReference.type === "TSExternalModuleReference") {
    return { source: node.moduleReference.expression.value, path: [] };
  }
  const declarator = constantDeclarator(variable);
  const origin = declarator?.init ? importOf(file, declarator.init, aliases + 1) : undefined;
  if (!declarator || !origin || declarator.id.type === "Identifier") return origin;
  const property = variable.identifiers[0]?.parent;
  const key = property?.parent === declarator.id ? keyName(property) : undefined;
  return key === undefined ? undefined : { ...origin, path: [...origin.path, key] };
}

function required(node: Node): Imported | undefined {
  const value = withoutAwait(node);
  const isRequire = value.type === "CallExpression" && identifierName(value.callee) === "require";
  const source = stringValue(value.type === "ImportExpression" ? value.source : isRequire ? value.arguments[0] : null);
  return source === undefined ? undefined : { source, path: [] };
}

/** The calls and constructions of anything from these modules. It starts at the imports. */
export function invocationsFrom(file: File, sources: Pick<ReadonlySet<string>, "has">): Invocation[] {
  const loads = file.loads.filter(({ source }) => sources.has(source));
  if (loads.length === 0) return [];
  const uses = new Set(loads.map(({ node }) => node));
  const found = new Set<Invocation>();
  for (const use of uses) {
    let value = withWrappers(use);
    while (
      value.parent?.type === "AwaitExpression" ||
      (value.parent?.type === "ConditionalExpression" && value.parent.test !== value) ||
      (value.parent?.type === "MemberExpression" && value.parent.object === value)
    )
      value = withWrappers(value.parent);
    const { parent } = value;
    if (isInvocation(parent) && parent.callee === value) found.add(parent);
    const declaration = parent?.type === "VariableDeclarator" ? parent : use;
    for (const variable of file.sourceCode.getDeclaredVariables(declaration))
      for (const read of readsOf(variable)) uses.add(read);
  }
  return [...found];
}

/** `"exitCode"` for `process.exitCode`, whether `process` is the global or imported. Undefined for anything else. */
export function processMember(file: File, node: Node): string | undefined {
  const imported = importOf(file, node);
  if (imported) return imported.source === "process" ? imported.path.join(".") : undefined;
  return /^process\.(.+)/.exec(globalName(file, node) ?? "")?.[1];
}
