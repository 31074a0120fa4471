import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import type { FixedName } from "../types/namings.js";
import type { LocalClass } from "./classes.js";
import { namingOf } from "./error-names.js";
import { isHandedOut } from "./exports.js";
import { classesAtOrAbove } from "./families.js";
import { isNameQuoted, isNameTested } from "./name-uses.js";
import { mayReadClassName, mayReadOwnName } from "./self-uses.js";

const readsClassNames = cached(({ sourceCode }: File) => /\.constructor\??\.name\b/.test(sourceCode.text));
const aboveNameReaders = cached((file: File) => classesAtOrAbove(file, mayReadOwnName));
const aboveClassNameReaders = cached((file: File) => classesAtOrAbove(file, mayReadClassName));

/** Whether other code could tell that the class has been renamed: by an import, a `name` or a message. */
export function mayNoticeRename(info: LocalClass): boolean {
  const naming = namingOf(info);
  return (
    naming === "dynamic" ||
    naming.text === info.name ||
    isHandedOut(info) ||
    isNameQuoted(info) ||
    isNameTested(info.file, info.name ?? "") ||
    readsClassNames(info.file) ||
    aboveClassNameReaders(info.file).has(info)
  );
}

/** Whether giving instances `name` may do more than make them print better. Other files test any name but `Error`. */
export function mayNoticeNaming(info: LocalClass, name: string, { text, place }: FixedName): boolean {
  const { file } = info;
  return (
    text !== "Error" ||
    place !== "prototype" ||
    // Code ignores or retries these by name.
    /^(?:Abort|Timeout)Error$/.test(name) ||
    isNameTested(file, text) ||
    isNameTested(file, name) ||
    // The name may end up in a message, or in what `toJSON` returns.
    aboveNameReaders(file).has(info)
  );
}
