import { commentsBeside } from "../../analysis/code/comments.js";
import { nextLink } from "../../analysis/code/promises.js";
import { lookUp } from "../../analysis/code/variables.js";
import type { FunctionNode, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { isFunction, siblingsOf, withWrappers } from "../../core/syntax.js";
import { insertAfter, insertBefore, type Edit } from "../../fixes/edits.js";
import { isDirective, putBefore, terminate } from "../../fixes/statements.js";
import { separatorFor, styleOf } from "../../fixes/style.js";
import type { FetchResponse } from "./responses.js";

/** Adds a test of `ok` where the response gets its name. */
export function addStatusCheck(file: File, { request, naming, variable }: FetchResponse): Edit[] | undefined {
  if (!naming || !variable || lookUp(file, naming, "Error")) return undefined;
  // After a `.catch` there may be no response.
  const link = nextLink(request);
  if (link && link !== withWrappers(naming).parent) return undefined;
  const { name } = variable;
  const check = `if (!${name}.ok) throw new Error(\`The request failed with status \${${name}.status}\`)`;
  return isFunction(naming) ? atStartOf(file, naming, check) : afterNaming(file, naming, check);
}

function atStartOf(file: File, { body }: FunctionNode, check: string): Edit[] | undefined {
  const { semicolon } = styleOf(file);
  if (body.type !== "BlockStatement") {
    if (file.sourceCode.getTokenBefore(body)?.value !== "=>") return undefined;
    return [insertBefore(body, `{ ${check}; return `), insertAfter(body, `${semicolon} }`)];
  }
  const first = body.body.find((statement) => !isDirective(statement));
  return first && [putBefore(file, first, check)];
}

function afterNaming(file: File, naming: Node, check: string): Edit[] | undefined {
  const statement = naming.parent;
  const isLast = statement?.type !== "VariableDeclaration" || statement.declarations.at(-1) === naming;
  if (!statement || !isLast || !siblingsOf(statement)) return undefined;
  const separator = separatorFor(file, statement);
  if (separator === " ") return [...terminate(file, statement), insertAfter(statement, ` ${check};`)];
  const next = file.sourceCode.getTokenAfter(statement);
  const needsEnd = next !== null && (next.loc.start.line === statement.loc.end.line || !/^[\w}]/.test(next.value));
  const last = commentsBeside(file, statement).at(-1) ?? statement;
  return [insertAfter(last, separator + check + (needsEnd ? ";" : styleOf(file).semicolon))];
}
