import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import type { FixedName } from "../types/namings.js";
import type { LocalClass } from "./classes.js";
import { namingOf } from "./error-names.js";
import { isHandedOut } from "./exports.js";
import { chainMayHave, classesAtOrAbove } from "./families.js";
import { isNameQuoted, isNameTested } from "./name-uses.js";

/** An instance's class, taken for more than its prototype or a cut in the stack. */
const ownClass = /(?:\.constructor|\bnew\.target)\b(?<!captureStackTrace[^()]{0,4}\([^()]{0,40})(?!\.prototype)/;
const mayReadOwnClass = chainMayHave(ownClass);
const readsClassNames = cached(({ sourceCode }: File) => /\.constructor\??\.name\b/.test(sourceCode.text));

/** `this.name`, other than to set it. In a static member, that is the name of the class. */
const mayReadName = chainMayHave(/\bthis\.name\b(?!\s*=[^=])|\$\{this\}|\bname\b[^{}]{0,80}\}\s*=\s*this\b/);
const aboveNameReaders = cached((file: File) => classesAtOrAbove(file, mayReadName));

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
    mayReadOwnClass(info) ||
    mayReadName(info)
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
