// Follows a name to its definition, in this file or in another of the project's. `fileAt` says which file that is.
import type { Node, Variable } from "../../core/ast.js";
import { fileAt, type File } from "../../core/file.js";
import { identifierName, keyName, lastName, stringValue } from "../../core/names.js";
import { isClass, isFunction } from "../../core/syntax.js";
import { exportTableOf, namesExportedBy, specifierName } from "../../project/export-table.js";
import { fileOfModule, importedModule, type Module } from "../../project/modules.js";
import { globalName } from "./imports.js";
import { withoutAwait } from "./values.js";
import { bindingsOf, findVariable, resolve, writesTo } from "./variables.js";

type Meaning = "value" | "type";

/** One search. Its steps are counted, so that a circle of barrels or of constants ends. */
interface Search {
  stepsLeft: number;
  /** The names that have been looked for behind the `export *` of each file. */
  readonly visited: Set<string>;
  /** A file whose text does not match this cannot hold what is wanted, and is not parsed unless it passes the name on. */
  readonly wanted?: RegExp;
}

/**
 * What `node` stands for: a class, function, type, object or other expression, or the `Program` of a module's namespace.
 * It looks through constants, imports, barrels and members. Undefined where the trail is lost, as in an installed package.
 */
export function definitionOf(node: Node, meaning: Meaning = "value", wanted?: RegExp): Node | undefined {
  return trace(node, meaning, { stepsLeft: 200, visited: new Set(), wanted });
}

function trace(start: Node | undefined, meaning: Meaning, search: Search): Node | undefined {
  if (!start || search.stepsLeft-- <= 0) return undefined;
  const file = fileAt(start);
  const node = withoutAwait(meaning === "value" ? resolve(file, start) : start);
  switch (node.type) {
    case "Identifier":
      return traceVariable(file, findVariable(file, node, node.name, meaning), meaning, search);
    case "MemberExpression":
    case "TSQualifiedName":
      return memberOf(
        trace(node.type === "MemberExpression" ? node.object : node.left, "value", search),
        lastName(node),
        meaning,
        search,
      );
    case "ExportSpecifier":
      return exportOf(moduleOf(file, node.parent.source), specifierName(node.local), meaning, search);
    case "ExportAllDeclaration":
    case "ImportExpression":
      return namespaceOf(moduleOf(file, node.source));
    case "CallExpression":
      if (identifierName(node.callee) === "require") return requiredValue(moduleOf(file, node.arguments[0]), search);
      return globalName(file, node.callee) === "Object.freeze" ? trace(node.arguments[0], meaning, search) : node;
    default:
      return node;
  }
}

function traceVariable(file: File, variable: Variable | undefined, meaning: Meaning, search: Search): Node | undefined {
  // One name can be a class and an interface at once, or a function with overloads.
  const definitions = variable?.defs.filter(({ type }) => meaning === "type" || type !== "Type") ?? [];
  const { node } = definitions.find(({ node }) => isClass(node) || isFunction(node)) ?? definitions[0] ?? {};
  if (!variable || !node || variable.defs[0]?.type === "Parameter" || writesTo(variable).some(({ init }) => !init))
    return undefined;
  switch (node.type) {
    case "ImportSpecifier":
    case "ImportDefaultSpecifier": {
      const name = node.type === "ImportSpecifier" ? specifierName(node.imported) : "default";
      return exportOf(
        moduleOf(file, node.parent.type === "ImportDeclaration" ? node.parent.source : undefined),
        name,
        meaning,
        search,
      );
    }
    case "ImportNamespaceSpecifier":
      return namespaceOf(moduleOf(file, node.parent.source));
    case "TSImportEqualsDeclaration": {
      const { moduleReference: reference } = node;
      const isRequire = reference.type === "TSExternalModuleReference";
      return isRequire
        ? requiredValue(moduleOf(file, reference.expression), search)
        : trace(reference, meaning, search);
    }
    case "VariableDeclarator": {
      // `const { NotFound } = require("./errors")`
      const path = bindingsOf(file, node.id).find((binding) => binding.variable === variable)?.path ?? [];
      const whole = path.length > 0 ? trace(node.init ?? undefined, "value", search) : undefined;
      return path.reduce((owner, key) => memberOf(owner, key, meaning, search), whole);
    }
    default:
      return node.type === "CatchClause" ? undefined : node;
  }
}

function memberOf(
  owner: Node | undefined,
  key: string | undefined,
  meaning: Meaning,
  search: Search,
): Node | undefined {
  if (!owner || key === undefined) return undefined;
  if (owner.type === "Program") return exportOfFile(fileAt(owner), key, meaning, search);
  if (owner.type === "TSModuleDeclaration")
    return trace(owner.body?.body.flatMap(namesExportedBy).find(([name]) => name === key)?.[1], meaning, search);
  if (isClass(owner)) {
    const field = owner.body.body.find((member) => "static" in member && member.static && keyName(member) === key);
    if (field?.type === "PropertyDefinition") return trace(field.value ?? undefined, meaning, search);
  }
  // The last property of a name wins, and a spread that cannot be seen may hold any.
  for (const property of owner.type === "ObjectExpression" ? owner.properties.toReversed() : []) {
    if (property.type === "Property" && keyName(property) !== key) continue;
    if (property.type === "Property")
      return property.kind === "init" ? trace(property.value, meaning, search) : undefined;
    const spread = trace(property.argument, "value", search);
    const member = memberOf(spread, key, meaning, search);
    if (member || !spread) return member;
  }
  // In CommonJS, `module.exports = Base` may be followed by `module.exports.NotFound = …`.
  const { whole, named } = exportTableOf(fileAt(owner));
  return whole.length > 0 ? trace(only(named.get(key)), meaning, search) : undefined;
}

function moduleOf(file: File, specifier: Node | null | undefined): Module | undefined {
  const source = stringValue(specifier);
  return source === undefined ? undefined : importedModule(file, source);
}

function namespaceOf(module: Module | undefined): Node | undefined {
  return module && fileOfModule(module)?.sourceCode.ast;
}

function requiredValue(module: Module | undefined, search: Search): Node | undefined {
  const file = module && mayHold(module, search) ? fileOfModule(module) : undefined;
  const whole = file ? exportTableOf(file).whole : [];
  return whole.length > 0 ? trace(only(whole), "value", search) : file?.sourceCode.ast;
}

/** `export * from`, `export { a }`, `module.exports = require(…)`, `{ a: require(…) }` or `{ ...require(…) }`. */
const passesNamesOn = /\bexport\s*(?:type\s*)?[*{]|(?:\bexports[.\w]*\s*=|[:.(])\s*require\(/;

function mayHold({ text }: Module, { wanted }: Search): boolean {
  return !wanted || wanted.test(text) || passesNamesOn.test(text);
}

function exportOf(
  module: Module | undefined,
  name: string | undefined,
  meaning: Meaning,
  search: Search,
): Node | undefined {
  if (!module || name === undefined) return undefined;
  // A barrel may lead to hundreds of files, and their text rules most of them out.
  const { text } = module;
  if (name !== "default" && !text.includes(name) && !/\bexport\s*(?:type\s*)?\*|\brequire\(/.test(text))
    return undefined;
  const file = mayHold(module, search) ? fileOfModule(module) : undefined;
  return file && exportOfFile(file, name, meaning, search);
}

function exportOfFile(file: File, name: string, meaning: Meaning, search: Search): Node | undefined {
  const { named, whole, starSources } = exportTableOf(file);
  const given = named.get(name);
  // ES modules repeat a name only for overloads and merged declarations, which are one variable.
  if (given) return trace(given[0]?.parent?.type === "AssignmentExpression" ? only(given) : given[0], meaning, search);
  if (whole.length > 0) {
    const value = trace(only(whole), "value", search);
    return name === "default" ? value : memberOf(value, name, meaning, search);
  }
  // The default import of a CommonJS module is all of its exports.
  if (name === "default")
    return file.sourceCode.ast.body.some(({ type }) => type.startsWith("Export")) ? undefined : file.sourceCode.ast;
  const question = `${file.filename}#${name}`;
  if (search.visited.has(question) || search.stepsLeft-- <= 0) return undefined;
  search.visited.add(question);
  for (const source of starSources) {
    const found = exportOf(importedModule(file, source), name, meaning, search);
    if (found) return found;
  }
  return undefined;
}

function only(nodes: readonly Node[] = []): Node | undefined {
  return nodes.length === 1 ? nodes[0] : undefined;
}
