import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";

/** The identifier tokens of the file by name, without the `b` of `a.b`. */
export const namesIn = cached(({ sourceCode: { ast } }: File) => {
  const isMember = (index: number) => ["?.", "."].includes(ast.tokens[index - 1]?.value ?? "");
  const names = ast.tokens.filter(({ type }, index) => type.endsWith("Identifier") && !isMember(index));
  return groupBy(names, ({ value }) => value);
});

/** The string and template tokens of the file, by their contents. */
export const stringsIn = cached(({ sourceCode: { ast } }: File) => {
  const strings = ast.tokens.filter(({ type }) => type === "String" || type === "Template");
  return groupBy(strings, ({ value }) => value.slice(1, -1));
});
