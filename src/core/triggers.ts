import { cached } from "./cache.js";
import type { File } from "./file.js";
import type { ListName, Sign } from "./node-index.js";

type Lookup<Item> = (file: File) => readonly Item[];

/** Something that a file must have for an analysis to find anything there: a list of the index, or a lookup. */
export type Trigger = ListName | Lookup<unknown>;

const signsByLookup = new Map<Trigger, readonly Sign[] | undefined>();

/** The signs of which a file has one wherever it has a trigger. Undefined if some lookup does not say. */
function signsOf(triggers: readonly Trigger[]): readonly Sign[] | undefined {
  const signs = triggers.map((trigger) => (isSign(trigger) ? [trigger] : signsByLookup.get(trigger)));
  return signs.every((some) => some !== undefined) ? signs.flat() : undefined;
}

function isSign(trigger: Trigger): trigger is Sign {
  return typeof trigger === "string" || "kind" in trigger;
}

/** Makes a test for a file that has one of `triggers`. Most files fail it on their few signs, and run no lookup. */
export function triggeredBy(triggers: readonly Trigger[]): (file: File) => boolean {
  const unsigned = triggers.filter((trigger) => !signsOf([trigger]));
  const wanted = new Set(triggers.flatMap((trigger) => signsOf([trigger]) ?? []));
  return (file) =>
    (file.signs.some((sign) => wanted.has(sign)) ? triggers : unsigned).some(
      (trigger) => (typeof trigger === "string" ? file[trigger] : trigger(file)).length > 0,
    );
}

const none: readonly never[] = [];

/** Makes a cached lookup that runs `find` only in a file that has one of its triggers. Make it on load. */
export function lookupFrom<Item>(triggers: readonly Trigger[], find: Lookup<Item>): Lookup<Item> {
  const isTriggered = triggeredBy(triggers);
  const lookUp = cached((file: File) => (isTriggered(file) ? find(file) : none));
  signsByLookup.set(lookUp, signsOf(triggers));
  return lookUp;
}
