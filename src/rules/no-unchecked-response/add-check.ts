import { nextChainCall } from "../../analysis/code/promises.js";
import { findVariable } from "../../analysis/code/variables.js";
import type { File } from "../../core/file.js";
import { isFunction, withWrappers } from "../../core/syntax.js";
import type { Edit } from "../../fixes/edits.js";
import { insertAtStart, insertStatementAfter } from "../../fixes/statements.js";
import type { FetchResponse } from "./responses.js";

/** Adds a test of `ok` where the response gets its name. */
export function addStatusCheck(file: File, { request, naming, variable }: FetchResponse): Edit[] | undefined {
  if (!naming || !variable || findVariable(file, naming, "Error")) return undefined;
  // After a `.catch` there may be no response.
  const link = nextChainCall(request);
  if (link && link !== withWrappers(naming).parent) return undefined;
  const { name } = variable;
  const check = `if (!${name}.ok) throw new Error(\`The request failed with status \${${name}.status}\`)`;
  if (isFunction(naming)) return insertAtStart(file, naming, check);
  const statement = naming.parent;
  const isLast = statement?.type !== "VariableDeclaration" || statement.declarations.at(-1) === naming;
  return isLast ? insertStatementAfter(file, statement, check) : undefined;
}
