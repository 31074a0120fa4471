import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { contains, unwrap } from "../../core/syntax.js";
import { stringsIn } from "../code/words.js";
import { errorClassesIn, type SourceClass } from "./classes.js";
import { ownNaming } from "./error-names.js";

/** Whether the class's name appears outside it as a string, as in `error.name === "Timeout"`, or as a lookup key. */
export function isNameQuoted({ file, node, name = "" }: SourceClass): boolean {
  return keysLookedUp(file).has(name) || (stringsIn(file).get(name) ?? []).some((token) => !contains(node, token));
}

/** The names that the file may compare with: each string and `SomeError.name`, except those that set a `name`. */
const testedNames = cached((file: File): ReadonlySet<string | undefined> => {
  const given = new Set(
    errorClassesIn(file).map((info) => {
      const naming = ownNaming(info);
      return typeof naming === "object" && naming.value ? unwrap(naming.value).range[0] : undefined;
    }),
  );
  const spelled = [...stringsIn(file)].filter(([, tokens]) => tokens.some(({ range }) => !given.has(range[0])));
  // The pattern starts at the dot and looks behind, which is faster than trying a match at every word.
  const ofClasses = [...file.sourceCode.text.matchAll(/\.name\b(?<=([\w$]+)\.name)/g)].filter(
    ({ 1: owner = "", index }) => !given.has(index - owner.length),
  );
  return new Set([...spelled.map(([text]) => text), ...ofClasses.map(([, name]) => name)]);
});

/** The words that may be keys of a table, in a file that has a look-up such as `statusByName[error.name]`. */
const keysLookedUp = cached(({ sourceCode: { text } }: File): ReadonlySet<string | undefined> => {
  const keys = /\.name\]/.test(text) ? [...text.matchAll(/[{,]\s*([\w$]+)\s*[:(]/g)] : [];
  return new Set(keys.map(([, key]) => key));
});

export function isNameTested(file: File, name: string): boolean {
  return testedNames(file).has(name) || keysLookedUp(file).has(name);
}
