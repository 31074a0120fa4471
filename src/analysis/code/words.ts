import type { Ast } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";

/** Where each word stands in the file, as a name or as the whole of a string. */
export const wordsIn = cached(({ sourceCode }: File) => {
  const names: Ast.Token[] = [];
  const strings: Ast.Token[] = [];
  let previous = "";
  for (const token of sourceCode.ast.tokens) {
    const { type } = token;
    if (type === "String" || type === "Template") strings.push(token);
    else if (previous !== "." && previous !== "?." && type.endsWith("Identifier")) names.push(token);
    previous = token.value;
  }
  return { names: groupBy(names, ({ value }) => value), strings: groupBy(strings, ({ value }) => value.slice(1, -1)) };
});
