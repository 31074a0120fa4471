import { cached } from "../analysis/cache.js";
import type { Ast, Scope, Variable } from "../analysis/code/ast.js";
import { firstIndexFrom } from "../analysis/code/syntax.js";
import type { File } from "../analysis/file.js";
import { inOrder, replaceBetween, type Edit } from "./edits.js";

/** Strings and property names, which name no variable, and then words, which may. */
const token = /"[^"\n]*"|'[^'\n]*'|(?<!\.)\.\s*[\p{ID_Continue}$]+|([\p{ID_Start}$_][\p{ID_Continue}$]*)/gu;

/**
 * The edits as one, stretched over the declaration of each variable that they write. ESLint applies no two fixes that
 * overlap in one pass, so no other plugin can rename or remove such a variable while the new code still names it.
 */
export function withClaims(file: File, edits: readonly Edit[]): Edit {
  const [start, end] = extentOf(edits);
  const claims = edits.flatMap(({ range, text }) =>
    [...text.matchAll(token)].flatMap(([, name]) => {
      const variable = name === undefined ? undefined : variableAt(file, range[0], name);
      // A fix that renames a variable must touch every use, and one that removes it finds it in use.
      const isUsed = variable && identifiersOf(variable)[firstIndexFrom(identifiersOf(variable), start)];
      return variable && !(isUsed && isUsed.range[1] <= end) ? variable.identifiers : [];
    }),
  );
  return merged(file, edits, extentOf([...edits, ...claims]));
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

function merged({ sourceCode: { text } }: File, edits: readonly Edit[], [start, end]: readonly [number, number]): Edit {
  let written = "";
  let position = start;
  for (const edit of inOrder(edits)) {
    written += text.slice(position, edit.range[0]) + edit.text;
    position = edit.range[1];
  }
  return replaceBetween(start, end, written + text.slice(position, end));
}

/** Descends through the scopes by bisection. Finding the node at a position would search the file for each fix. */
function variableAt({ sourceCode }: File, position: number, name: string): Variable | undefined {
  let found: Variable | undefined;
  for (let scope: Scope | undefined = sourceCode.scopeManager?.globalScope ?? undefined; scope;) {
    found = scope.set.get(name) ?? found;
    const inner: readonly { range: Readonly<Ast.Range>; scope: Scope }[] = innerScopes(scope);
    const last = inner[firstIndexFrom(inner, position + 1) - 1];
    scope = last && (position < last.range[1] || last.scope.block.type === "Program") ? last.scope : undefined;
  }
  return found;
}

const innerScopes = cached(({ childScopes }: Scope) =>
  inOrder(childScopes.map((scope) => ({ range: scope.block.range, scope }))),
);
