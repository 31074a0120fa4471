import { libraries } from "../../known/index.js";
import type { Meanings } from "../../known/library.js";

/** The names that have one role. */
class Names {
  readonly exact = new Set<string>();
  private readonly patterns: RegExp[] = [];

  add(name: string | RegExp): void {
    if (typeof name === "string") this.exact.add(name);
    else this.patterns.push(name);
  }

  has(name: string): boolean {
    if (this.exact.has(name)) return true;
    for (const pattern of this.patterns) if (pattern.test(name)) return true;
    return false;
  }
}

/** What all libraries say of one role, by the way in which a name is recognised. */
class Knowledge {
  readonly modules = new Map<string, Names>();
  globals: Names | undefined;
  /** The last names of `globals`: the `all` of `Promise.all`. */
  globalEnds: Names | undefined;
  methods: Names | undefined;
  names: Names | undefined;
}

const knowledge = new Map<string, Knowledge>();

export function knowledgeOf(role: string): Knowledge {
  let known = knowledge.get(role);
  if (!known) knowledge.set(role, (known = new Knowledge()));
  return known;
}

function entriesOf(meanings: Meanings = {}): [Knowledge, string | RegExp][] {
  return Object.entries(meanings).flatMap(([role, names]) =>
    names.map((name): [Knowledge, string | RegExp] => [knowledgeOf(role), name]),
  );
}

for (const { modules = {}, globals, methods, names } of libraries) {
  for (const [source, meanings] of Object.entries(modules)) {
    for (const [known, name] of entriesOf(meanings)) {
      const exported = known.modules.get(source) ?? new Names();
      known.modules.set(source, exported);
      exported.add(name);
    }
  }
  for (const [known, name] of entriesOf(globals)) {
    (known.globals ??= new Names()).add(name);
    (known.globalEnds ??= new Names()).add(typeof name === "string" ? name.slice(name.lastIndexOf(".") + 1) : /^/);
  }
  for (const [known, name] of entriesOf(methods)) (known.methods ??= new Names()).add(name);
  for (const [known, name] of entriesOf(names)) (known.names ??= new Names()).add(name);
}

export const knownModules: ReadonlySet<string> = new Set(libraries.flatMap(({ modules = {} }) => Object.keys(modules)));
