import { inherited } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { errorClassesIn, type ClassInfo, type SourceClass } from "./classes.js";

/** The error classes of the file that pass `test`, and all their ancestors. */
export function classesAtOrAbove(file: File, test: (info: SourceClass) => boolean): ReadonlySet<ClassInfo> {
  const classes = new Set<ClassInfo>(errorClassesIn(file).filter(test));
  for (const { parent } of classes) if (parent) classes.add(parent);
  return classes;
}

/** Makes a test of whether a class or an ancestor passes `test`. The built-ins are not asked. */
export function anyInChain(test: (info: ClassInfo) => boolean): (info: ClassInfo) => boolean {
  return inherited<ClassInfo, boolean>(
    (info) => info.parent,
    (info, above = false) => above || (info.origin !== "builtin" && test(info)),
  );
}

/** Makes a test of whether the code of a class or an ancestor has `pattern`. Code that cannot be read may. */
export function chainMayHave(pattern: RegExp): (info: ClassInfo) => boolean {
  return anyInChain((info) => info.origin !== "source" || pattern.test(info.file.sourceCode.getText(info.node)));
}
