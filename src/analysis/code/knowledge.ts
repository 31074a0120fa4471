import { entryOf } from "../../core/cache.js";
import { libraries } from "../../known/index.js";
import type { Library } from "../../known/library.js";

/** The names that have one role. */
export class Names {
  private readonly exact = new Set<string>();
  private readonly patterns: RegExp[] = [];

  add(name: string | RegExp): void {
    if (typeof name === "string") this.exact.add(name);
    else this.patterns.push(name);
  }

  isEmpty(): boolean {
    return this.exact.size + this.patterns.length === 0;
  }

  has(name: string | undefined): boolean {
    return name !== undefined && (this.exact.has(name) || this.patterns.some((pattern) => pattern.test(name)));
  }
}

/** What all libraries say of one role, by the way in which a name is recognised. */
class Knowledge {
  readonly modules = new Map<string, Names>();
  readonly globals = new Names();
  readonly methods = new Names();
  readonly names = new Names();
  /** The names that a callee with this role may end in, unless it is imported: the `all` of `Promise.all`. */
  readonly lastNames = new Names();
}

const knowledge = new Map<string, Knowledge>();

export function knowledgeOf(role: string): Knowledge {
  return entryOf(knowledge, role, () => new Knowledge());
}

/** Adds what is known of a library to what the rules go by. */
export function learn({ modules = {}, ...library }: Library): void {
  for (const [source, roles] of Object.entries(modules)) {
    for (const [role, names] of Object.entries(roles))
      for (const name of names) entryOf(knowledgeOf(role).modules, source, () => new Names()).add(name);
  }
  for (const way of ["globals", "methods", "names"] as const) {
    for (const [role, names] of Object.entries(library[way] ?? {})) {
      for (const name of names) {
        knowledgeOf(role)[way].add(name);
        // A pattern for a global, such as `/^Intl\./`, does not say how the name ends.
        const lastName = typeof name === "string" ? name.replace(/.*\./, "") : way === "globals" ? /^/ : name;
        knowledgeOf(role).lastNames.add(lastName);
      }
    }
  }
}

libraries.forEach(learn);
