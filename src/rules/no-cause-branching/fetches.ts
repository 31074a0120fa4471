import { callsTo } from "../../analysis/code/functions.js";
import { chainEnd } from "../../analysis/code/promises.js";
import { hasRole } from "../../analysis/code/roles.js";
import { readsOf, variableOf } from "../../analysis/code/variables.js";
import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { enclosingFunction, firstIndexFrom, withWrappers } from "../../core/syntax.js";

/** Whether the code that a handler guards calls `fetch`: itself, or through this file's functions. */
export function guardsFetch({ file, guarded }: Handler): boolean {
  const places = fetchesIn(file);
  const first = places[firstIndexFrom(places, guarded.range[0])];
  return first !== undefined && first.range[0] < guarded.range[1];
}

/** Every place from which a failure of `fetch` may come, in source order. */
const fetchesIn = cached((file: File): readonly Node[] => {
  const places = new Set<Node>(file.calls.filter((call) => hasRole(file, call.callee, "fetch")));
  if (places.size === 0) return [];
  const fetchers = new Set<Node>();
  for (const place of places) {
    for (const read of readsOfHolder(file, chainEnd(place))) places.add(read);
    for (let outer = enclosingFunction(place); outer && !fetchers.has(outer); outer = enclosingFunction(outer)) {
      fetchers.add(outer);
      for (const use of [...callsTo(file, outer), ...readsOfHolder(file, outer)]) places.add(use);
    }
  }
  return [...places].sort((a, b) => a.range[0] - b.range[0]);
});

/** The reads of the variable that a promise or a function is declared as. */
function readsOfHolder(file: File, node: Node): readonly Node[] {
  const declaration = node.type === "FunctionDeclaration" ? node : withWrappers(node).parent;
  const isDeclared = declaration?.type === "FunctionDeclaration" || declaration?.type === "VariableDeclarator";
  const variable = isDeclared && declaration.id ? variableOf(file, declaration.id) : undefined;
  return variable ? readsOf(variable) : [];
}
