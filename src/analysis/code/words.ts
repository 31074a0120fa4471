import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";

/** Where each word stands in the file, as a name or as the whole of a string. */
export const wordsIn = cached(({ sourceCode }: File) => {
  const { tokens } = sourceCode.ast;
  const isMember = (index: number) => ["?.", "."].includes(tokens[index - 1]?.value ?? "");
  const names = tokens.filter(({ type }, index) => type.endsWith("Identifier") && !isMember(index));
  const strings = tokens.filter(({ type }) => type === "String" || type === "Template");
  return { names: groupBy(names, ({ value }) => value), strings: groupBy(strings, ({ value }) => value.slice(1, -1)) };
});
