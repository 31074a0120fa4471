import type { Ast } from "../../core/ast.js";
import { cached, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";

/** Where each word stands in the file as a name, other than a member's. */
export const namesIn = cached(({ sourceCode: { ast } }: File) => {
  const isMember = (index: number) => ["?.", "."].includes(ast.tokens[index - 1]?.value ?? "");
  const names = ast.tokens.filter(({ type }, index) => type.endsWith("Identifier") && !isMember(index));
  return groupBy(names, ({ value }) => value);
});

/** Where each word stands as the whole of a string. */
export const stringsIn = cached(({ sourceCode: { ast } }: File) =>
  groupBy(ast.tokens.filter(isText), ({ value }) => value.slice(1, -1)),
);

function isText({ type }: Ast.Token): boolean {
  return type === "String" || type === "Template";
}
