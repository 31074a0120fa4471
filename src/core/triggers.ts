import { cached } from "./cache.js";
import type { File } from "./file.js";
import type { NodeIndex } from "./node-index.js";

/** Something that a file must have for an analysis to find anything there: a list of the index, or a lookup. */
export type Trigger = Exclude<keyof NodeIndex, "watched"> | ((file: File) => readonly unknown[]);

export function hasAny(file: File, triggers: readonly Trigger[]): boolean {
  for (const trigger of triggers)
    if ((typeof trigger === "string" ? file[trigger] : trigger(file)).length > 0) return true;
  return false;
}

const none: readonly never[] = [];

/** Makes a cached lookup that runs `find` only in a file that has one of its triggers. */
export function lookupFrom<Item>(
  triggers: readonly Trigger[],
  find: (file: File) => readonly Item[],
): (file: File) => readonly Item[] {
  return cached((file: File) => (hasAny(file, triggers) ? find(file) : none));
}
