import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { isModule } from "../../project/package-json.js";
import { escapesFile } from "./class-references.js";
import type { SourceClass } from "./classes.js";
import { namingOf } from "./error-names.js";
import { classesAtOrAbove } from "./families.js";
import { isNameQuoted, isNameTested } from "./name-uses.js";
import { mayReadClassName } from "./self-uses.js";

const readsClassNames = cached(({ sourceCode }: File) => /\.constructor\??\.name\b/.test(sourceCode.text));
const aboveClassNameReaders = cached((file: File) => classesAtOrAbove(file, mayReadClassName));

/** Whether a rename could affect other code: an importer, another script, or code that reads the `name`. */
export function mayNoticeRename(info: SourceClass): boolean {
  const naming = namingOf(info);
  return (
    naming === "dynamic" ||
    naming.text === info.name ||
    !isModule(info.file) ||
    escapesFile(info) ||
    isNameQuoted(info) ||
    isNameTested(info.file, info.name ?? "") ||
    readsClassNames(info.file) ||
    aboveClassNameReaders(info.file).has(info)
  );
}
