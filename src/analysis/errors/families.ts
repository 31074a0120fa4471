import { inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { errorClassesIn, type ClassInfo, type SourceClass } from "./classes.js";

/** The error classes of the file that pass `test`, and all their ancestors. */
export function classesAtOrAbove(file: File, test: (info: SourceClass) => boolean): ReadonlySet<ClassInfo> {
  const classes = new Set<ClassInfo>(errorClassesIn(file).filter(test));
  for (const { parent } of classes) if (parent) classes.add(parent);
  return classes;
}

/** Makes a predicate for whether a class or an ancestor passes `test`. Built-in classes are skipped. */
export function anyInChain(test: (info: ClassInfo) => boolean): (info: ClassInfo) => boolean {
  return inherited<ClassInfo, boolean>(
    (info) => info.parent,
    (info, above = false) => above || (info.origin !== "builtin" && test(info)),
  );
}

/** Makes a predicate for whether the text of a class or an ancestor matches `pattern`, or cannot be read. */
export function chainMayHave(pattern: RegExp): (info: ClassInfo) => boolean {
  return anyInChain((info) => info.origin !== "source" || pattern.test(info.file.sourceCode.getText(info.node)));
}
