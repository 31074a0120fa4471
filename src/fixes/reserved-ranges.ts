import type { Ast, Node, Scope, Variable } from "../core/ast.js";
import { cached } from "../core/cache.js";
import type { File } from "../core/file.js";
import { firstIndexFrom, isFunction } from "../core/syntax.js";
import { editedText, inOrder, replaceBetween, type Edit } from "./edits.js";

/** Quotes around a `${` are only text in a template. */
const quoted = /(["'])(?:\\.|(?!\1|\$\{)[^\\\n])*\1/u;
const propertyName = /(?<!\.)\.[\p{ID_Continue}$]+/u;
const word = /[\p{ID_Start}$_][\p{ID_Continue}$]*/u;
/** What names no variable, and then words, which may. */
const token = new RegExp(`${quoted.source}|${propertyName.source}|(${word.source})`, "gu");

/**
 * The edits as one, stretched over the declaration of each variable that they write. ESLint applies no two fixes that
 * overlap in one pass, so no other plugin can rename or remove such a variable while the new code still names it.
 * A new parameter claims its whole function or clause, where another variable could be given the same name.
 */
export function withReservedRange(file: File, edits: readonly Edit[]): Edit {
  const [start, end] = extentOf(edits);
  const isUnclaimed = (variable: Variable) => {
    // A fix that renames a variable must touch every use, and one that removes it finds it in use.
    const use = identifiersOf(variable)[firstIndexFrom(identifiersOf(variable), start)];
    return !use || use.range[1] > end;
  };
  const claims = edits.flatMap(({ range: [position], text }) => {
    const names = [...new Set([...text.matchAll(token)].flatMap(([, , name]) => name ?? []))];
    if (names.length === 0) return [];
    // Text that is added where a scope ends, as an arrow function's does with its body, may be in it or after it.
    const chains = [scopesAt(file, position), scopesAt(file, position - 1)];
    const variables = chains.flatMap((scopes) =>
      names.flatMap((name) => scopes.findLast(({ set }) => set.has(name))?.set.get(name) ?? []),
    );
    const owner = chains[0]?.at(-1)?.block;
    return [
      ...variables.filter(isUnclaimed).flatMap(({ identifiers }): readonly Node[] => identifiers),
      ...(owner && isAmongParameters(owner, position) ? [owner] : []),
    ];
  });
  const extent = extentOf([...edits, ...claims]);
  return replaceBetween(...extent, editedText(file, edits, ...extent));
}

function isAmongParameters(owner: Node, position: number): boolean {
  const body = isFunction(owner) || owner.type === "CatchClause" ? owner.body : undefined;
  return !!body && owner.range[0] < position && position < body.range[0];
}

const identifiersOf = cached(({ identifiers, references }: Variable) =>
  [...identifiers, ...references.map(({ identifier }) => identifier)].sort((a, b) => a.range[0] - b.range[0]),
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
