import type { Ast, Invocation, Node } from "./ast.js";

/** A declaration or expression that loads a module. */
export interface Load {
  readonly source: string;
  readonly node: Node;
}

export type Watched = Map<Watch, (Invocation | Load)[]>;

/** A standing request for some calls, constructions or loads. Called with a file, it gives those that were found. */
export interface Watch<Found = unknown> {
  (file: { readonly watched: Watched }): readonly Found[];
  readonly kind: `${Invocation["type"]}` | "invocation" | "load";
}

/** The names that some analysis looks up. Indexing every name would cost more than most rules do. */
const watchesByName = new Map<string, Watch[]>();
const watchesByModule = new Map<string, Watch[]>();

export function noteNamed(watched: Watched, name: string, node: Invocation): void {
  const watches = watchesByName.get(name);
  if (!watches) return;
  for (const watch of watches) if (watch.kind === "invocation" || watch.kind === node.type) add(watched, watch, node);
}

export function noteLoaded(watched: Watched, load: Load): void {
  const watches = watchesByModule.get(load.source);
  if (watches) for (const watch of watches) add(watched, watch, load);
}

function add(watched: Watched, watch: Watch, item: Invocation | Load): void {
  const found = watched.get(watch);
  if (found) found.push(item);
  else watched.set(watch, [item]);
}

const none: readonly never[] = [];

function watchFor<Found>(kind: Watch["kind"], names: readonly string[]): Watch<Found> {
  const find = ({ watched }: { readonly watched: Watched }) => (watched.get(watch) ?? none) as readonly Found[];
  const watch: Watch<Found> = Object.assign(find, { kind });
  const table = kind === "load" ? watchesByModule : watchesByName;
  for (const name of new Set(names)) table.set(name, [...(table.get(name) ?? []), watch]);
  return watch;
}

/** Makes a lookup of the calls whose callee ends in one of `names`, as `a.b.catch()` does in "catch". Make it on load. */
export function callsNamed(...names: readonly string[]): Watch<Ast.CallExpression> {
  return watchFor("CallExpression", names);
}

/** The same for `new`. */
export function constructionsNamed(...names: readonly string[]): Watch<Ast.NewExpression> {
  return watchFor("NewExpression", names);
}

/** The same for both. */
export function invocationsNamed(...names: readonly string[]): Watch<Invocation> {
  return watchFor("invocation", names);
}

/** The same for the loads of some modules. */
export function loadsOf(...modules: readonly string[]): Watch<Load> {
  return watchFor("load", modules);
}
