import type { FunctionNode, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { nodesIn } from "../../core/syntax.js";

export const returnedValues = cached(({ sourceCode }: File) =>
  cached(({ body }: FunctionNode): Node[] =>
    body.type === "BlockStatement"
      ? nodesIn(sourceCode, body).flatMap((node) => (node.type === "ReturnStatement" && node.argument) || [])
      : [body],
  ),
);
