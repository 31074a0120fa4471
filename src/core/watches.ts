import type { Ast, Invocation } from "./ast.js";

/** A standing request for the calls or constructions of some names. */
export interface Watch {
  readonly type: `${Invocation["type"]}` | undefined;
}

/** The names that some analysis looks up. Indexing every name would cost more than most rules do. */
const watchesByName = new Map<string, Watch[]>();

export function noteWatched(watched: Map<Watch, Invocation[]>, name: string, node: Invocation): void {
  const watches = watchesByName.get(name);
  if (!watches) return;
  for (const watch of watches) {
    if (watch.type && watch.type !== node.type) continue;
    const found = watched.get(watch);
    if (found) found.push(node);
    else watched.set(watch, [node]);
  }
}

const none: readonly Invocation[] = [];

type Lookup<Found> = (file: { readonly watched: ReadonlyMap<Watch, readonly Invocation[]> }) => readonly Found[];

function lookupOf<Found extends Invocation>(type: Watch["type"], names: readonly string[]): Lookup<Found> {
  const watch = { type };
  for (const name of new Set(names)) watchesByName.set(name, [...(watchesByName.get(name) ?? []), watch]);
  return ({ watched }) => (watched.get(watch) ?? none) as readonly Found[];
}

/** Makes a lookup of the calls whose callee ends in one of `names`, as `a.b.catch()` does in "catch". Make it on load. */
export function callsNamed(...names: readonly string[]): Lookup<Ast.CallExpression> {
  return lookupOf("CallExpression", names);
}

/** The same for `new`. */
export function constructionsNamed(...names: readonly string[]): Lookup<Ast.NewExpression> {
  return lookupOf("NewExpression", names);
}

/** The same for both. */
export function invocationsNamed(...names: readonly string[]): Lookup<Invocation> {
  return lookupOf(undefined, names);
}
