import { mayMarkupUse } from "../../analysis/code/markup.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { namesIn, stringsIn } from "../../analysis/code/words.js";
import { exportDeclarationOf, variablesOfClass } from "../../analysis/errors/class-references.js";
import type { SourceClass } from "../../analysis/errors/classes.js";
import { isNameQuoted } from "../../analysis/errors/name-uses.js";
import type { Ast, Node } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { keyName, lastName } from "../../core/names.js";
import { enclosingFunction, nodesIn } from "../../core/syntax.js";
import { insertAfter, insertBefore, replace, replaceBetween, type Edit } from "../../fixes/edits.js";
import { endsLine, indentationOf, styleOf } from "../../fixes/style.js";
import { builtinErrors } from "../../known/error-classes.js";
import { isExportedValue } from "../../project/exports.js";

export function isNameTaken(file: File, name: string): boolean {
  const isGlobal = builtinErrors.has(name) || isNameOf("foreignErrorClass", name) || name in globalThis;
  return (
    isGlobal ||
    typesDeclaredInComments(file).has(name) ||
    namesIn(file).has(name) ||
    (file.sourceCode.scopeManager?.globalScope?.set.has(name) ?? false)
  );
}

/** The words of each `@typedef`, `@callback` and `@import`, one of which is a name that it declares. */
const typesDeclaredInComments = cached(
  ({ sourceCode }: File) =>
    new Set(
      sourceCode.text
        .match(/@(?:typedef|callback|import)\b[^@/]*/g)
        ?.join()
        .split(/[^\w$]+/),
    ),
);

/** Renames a class with every reference to it. Whatever it was exported as stays exported. */
export function renameClass(info: SourceClass, newName: string): Edit[] | undefined {
  const { file, node, name = "" } = info;
  const variables = variablesOfClass(info).filter((variable) => variable.name === name);
  const places = new Map(
    variables
      .flatMap(({ identifiers, references }) => [...identifiers, ...references.map(({ identifier }) => identifier)])
      .map((identifier): [number, Node] => [identifier.range[0], identifier]),
  );
  if (places.size === 0 || hasUntrackedUse(file, name, places)) return undefined;
  // The renamed class would shadow a component of that name that a template uses without importing it.
  if (mayMarkupUse(file, newName)) return undefined;
  const alias = aliasAfter(info, newName);
  if (!alias) return undefined;
  return [
    ...[...places.values()].map((identifier) => renameAt(identifier, name, newName)),
    ...ownNameStrings(info).map(({ range }) => replaceBetween(range[0] + 1, range[1] - 1, newName)),
    ...typesInComments(file, name).map((start) => replaceBetween(start, start + name.length, newName)),
    // Empty edits widen the fix, so that ESLint applies it before another can write the old name as the `name`.
    insertBefore(file.sourceCode.ast.body[0] ?? node, ""),
    insertAfter(node, ""),
    ...alias,
  ];
}

/** The innermost node that starts at each position. `getNodeByRangeIndex` would search the file anew for each class. */
const nodesByStart = cached(
  ({ sourceCode }: File) =>
    new Map(nodesIn(sourceCode, sourceCode.ast, () => false).map((node) => [node.range[0], node])),
);

/** Whether the name may be used where scope analysis does not look: a template, JSX, `eval`, or another parser's types. */
function hasUntrackedUse(file: File, name: string, places: ReadonlyMap<number, Node>): boolean {
  const { sourceCode } = file;
  const names = namesIn(file);
  const isStray = (token: Ast.Token) => {
    if (places.has(token.range[0]))
      return token.type === "JSXIdentifier" && sourceCode.getTokenBefore(token)?.value === "<";
    const parent = nodesByStart(file).get(token.range[0])?.parent;
    return !parent || (keyName(parent) !== name && parent.type !== "ExportSpecifier" && parent.type !== "TSEnumMember");
  };
  return names.has("eval") || (names.get(name) ?? []).some(isStray) || mayMarkupUse(file, name);
}

function renameAt(identifier: Node, name: string, newName: string): Edit {
  const { parent, range } = identifier;
  const word = { range: [range[0], range[0] + name.length] as const };
  if (parent?.type === "Property" && parent.shorthand) {
    const isExport = isExportedValue(identifier) && parent.parent.parent.type === "AssignmentExpression";
    return replace(word, `${isExport ? `${newName}, ${deprecation(newName)} ` : ""}${name}: ${newName}`);
  }
  if (parent?.type === "ExportSpecifier" && parent.exported.range[0] === range[0]) {
    return replace(
      word,
      `${newName}, ${deprecation(newName)} ${parent.exportKind === "type" ? "type " : ""}${newName} as ${name}`,
    );
  }
  return replace(word, newName);
}

function deprecation(newName: string): string {
  return `/** @deprecated Use \`${newName}\`. */`;
}

function aliasAfter(info: SourceClass, newName: string): Edit[] | undefined {
  const { file, name } = info;
  const statement = exportDeclarationOf(info);
  if (statement?.type !== "ExportNamedDeclaration") return [];
  // A namespace allows no `export { … }`.
  if (statement.parent.type !== "Program") return undefined;
  const { lineEnd, semicolon } = styleOf(file);
  const code = `export { ${deprecation(newName)} ${newName} as ${name} }${endsLine(file, statement) ? semicolon : ";"}`;
  return [insertAfter(statement, lineEnd + indentationOf(file, statement) + code)];
}

/** The string in `name = "Old"`, `this.name = "Old"` or a getter, unless other code in the file compares against it. */
function ownNameStrings(info: SourceClass): Ast.Token[] {
  const { file, name = "" } = info;
  if (isNameQuoted(info)) return [];
  const tokens = stringsIn(file).get(name) ?? [];
  const setsName = ({ range }: Ast.Token) => {
    const parent = nodesByStart(file).get(range[0])?.parent;
    if (parent?.type === "AssignmentExpression") return lastName(parent.left) === "name";
    if (parent?.type === "ReturnStatement") return keyName(enclosingFunction(parent)?.parent ?? parent) === "name";
    return parent?.type === "PropertyDefinition" && keyName(parent) === "name" && !parent.typeAnnotation;
  };
  return tokens.every(setsName) ? tokens : [];
}

/** A brace, or a word with any tag before it that takes a type without braces. */
const docToken = /[{}]|(@(?:augments|extends|implements|satisfies|see|this|throws|type)\s+)?([\p{ID_Continue}$]+)/gu;

/** The words in JSDoc's types and links, and in Flow's comment types, which start with a colon. */
const wordsInTypes = cached(({ sourceCode }: File) => {
  const comments = sourceCode.getAllComments().filter(({ type, value }) => type === "Block" && /^[*:]/.test(value));
  const words = comments.flatMap(({ range, value }) => {
    const isFlowType = value.startsWith(":");
    let depth = 0;
    return [...value.matchAll(docToken)].flatMap(({ 0: text, 1: tag = "", 2: name, index }) => {
      if (!name) depth = Math.max(0, depth + (text === "{" ? 1 : -1));
      if (!name || !(tag || depth > 0 || isFlowType)) return [];
      const start = index + tag.length;
      const before = value.slice(Math.max(0, start - 3), start);
      // In `{ Name: number }` the word is a key.
      if (/^\??:/.test(value.slice(start + name.length, start + name.length + 2)) && !before.includes("?")) return [];
      // In `errors.Name` and `"Name"` it may mean something else. In `...Name` it does not.
      const isDoubtful = /(?:(?<!\.\.)\.|[/"'])$/.test(before);
      return { name, start: range[0] + "/*".length + start, isFollowed: !isDoubtful && !isFlowType };
    });
  });
  return groupBy(words, ({ name }) => name);
});

/** Where JSDoc uses the name as a type or a link, which the compiler may check. */
function typesInComments(file: File, name: string): number[] {
  return (wordsInTypes(file).get(name) ?? []).flatMap(({ start, isFollowed }) => (isFollowed ? start : []));
}

/** Whether a type in a comment may refer to the class in a form that is not renamed, such as `{errors.Name}`. */
export function hasUnfollowedMention(file: File, name: string): boolean {
  return (wordsInTypes(file).get(name) ?? []).some(({ isFollowed }) => !isFollowed);
}
