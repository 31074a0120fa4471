import type { Ast, Node, Scope, Variable } from "../core/ast.js";
import { cached } from "../core/cache.js";
import type { File } from "../core/file.js";
import { firstIndexFrom, inOrder, isFunction } from "../core/syntax.js";
import { editedText, replaceBetween, type Edit } from "./edits.js";

/** A string literal. Quotes around a `${` do not count, since they are only text in a template. */
const quoted = /(["'])(?:\\.|(?!\1|\$\{)[^\\\n])*\1/u;
const propertyName = /(?<!\.)\.[\p{ID_Continue}$]+/u;
const word = /[\p{ID_Start}$_][\p{ID_Continue}$]*/u;
/** Skips strings and property names, and captures the other words, which may be variables. */
const token = new RegExp(`${quoted.source}|${propertyName.source}|(${word.source})`, "gu");

/**
 * Merges the edits into one that also spans the declaration of each variable in the new text. ESLint never applies
 * overlapping fixes in one pass, so no other plugin can rename or remove a variable that the new code still names.
 * A new parameter reserves its whole function or clause, where another variable could be given the same name.
 */
export function withReservedRange(file: File, edits: readonly Edit[]): Edit {
  const [start, end] = extentOf(edits);
  const needsReserving = (variable: Variable) => {
    // A use inside the edits is enough: a rename would have to edit it, and the variable cannot look unused.
    const use = identifiersOf(variable)[firstIndexFrom(identifiersOf(variable), start)];
    return !use || use.range[1] > end;
  };
  const reserved = edits.flatMap(({ range: [position], text }) => {
    const names = [...new Set([...text.matchAll(token)].flatMap(([, , name]) => name ?? []))];
    if (names.length === 0) return [];
    // Text that is inserted at the end of a scope, such as an arrow function's expression body, may be in or after it.
    const chains = [scopesAt(file, position), scopesAt(file, position - 1)];
    const variables = chains.flatMap((scopes) =>
      names.flatMap((name) => scopes.findLast(({ set }) => set.has(name))?.set.get(name) ?? []),
    );
    const owner = chains[0]?.at(-1)?.block;
    return [
      ...variables.filter(needsReserving).flatMap(({ identifiers }): readonly Node[] => identifiers),
      ...(owner && isAmongParameters(owner, position) ? [owner] : []),
    ];
  });
  const extent = extentOf([...edits, ...reserved]);
  return replaceBetween(...extent, editedText(file, edits, ...extent));
}

function isAmongParameters(owner: Node, position: number): boolean {
  const body = isFunction(owner) || owner.type === "CatchClause" ? owner.body : undefined;
  return !!body && owner.range[0] < position && position < body.range[0];
}

const identifiersOf = cached(({ identifiers, references }: Variable) =>
  inOrder([...identifiers, ...references.map(({ identifier }) => identifier)]),
);

function extentOf(parts: readonly Pick<Edit, "range">[]): [number, number] {
  return parts.reduce<[number, number]>(
    ([start, end], { range }) => [Math.min(start, range[0]), Math.max(end, range[1])],
    [Infinity, -Infinity],
  );
}

/** Descends through the scopes by bisection. Finding the node at a position would search the file for each fix. */
function scopesAt({ sourceCode }: File, position: number): Scope[] {
  const found: Scope[] = [];
  for (let scope: Scope | undefined = sourceCode.scopeManager?.globalScope ?? undefined; scope;) {
    found.push(scope);
    const inner: readonly { range: Readonly<Ast.Range>; scope: Scope }[] = innerScopes(scope);
    const last = inner[firstIndexFrom(inner, position + 1) - 1];
    scope = last && (position < last.range[1] || last.scope.block.type === "Program") ? last.scope : undefined;
  }
  return found;
}

const innerScopes = cached(({ childScopes }: Scope) =>
  inOrder(childScopes.map((scope) => ({ range: scope.block.range, scope }))),
);
