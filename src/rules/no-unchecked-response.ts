import { isResultUnused, nextChainCall } from "../analysis/code/promises.js";
import { isTestCode } from "../analysis/code/test-code.js";
import { findVariable } from "../analysis/code/variables.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, calleeObject } from "../core/names.js";
import { callsNamed } from "../core/node-index.js";
import { isFunction, unwrap, withWrappers } from "../core/syntax.js";
import type { Edit } from "../fixes/edits.js";
import { offer } from "../fixes/policy.js";
import { insertAtStart, insertStatementAfter } from "../fixes/statements.js";
import { hasNoStatus, mayBeChecked, responseAt, type FetchResponse } from "./no-unchecked-response/responses.js";

const bodyReadsIn = (file: File) => callsNamed(file, "arrayBuffer", "blob", "bytes");

export default createRule({
  name: "no-unchecked-response",
  triggers: [bodyReadsIn],
  meta: {
    type: "problem",
    docs: {
      description: "Disallow taking the bytes of a `fetch` response whose status is never read",
      preset: "strict",
    },
    fixes: "unsafe",
    messages: {
      unchecked:
        "`fetch` resolves on a 404 or 500 too, so `{{method}}()` may get an error page. First write `if (!{{name}}.ok) throw new Error(…)`.",
      check: "Throw unless `{{name}}.ok`. Caution: callers now get an error for a failed request.",
    },
  },
  check(context, file) {
    const reported = new Set<Node>();
    for (const read of bodyReadsIn(file)) {
      const object = calleeObject(read);
      // `await response.arrayBuffer();`: a body that is read and dropped only frees the connection.
      const response = object && !isResultUnused(read) ? responseAt(file, object) : undefined;
      if (!response || reported.has(response.request)) continue;
      const { request, variable } = response;
      if ((variable && mayBeChecked(variable)) || hasNoStatus(file, request) || isTestCode(file, read)) continue;
      reported.add(request);
      const data = { method: calleeName(read), name: variable?.name ?? "response" };
      context.report({
        loc: (file.sourceCode.getLastToken(unwrap(read.callee)) ?? read).loc,
        messageId: "unchecked",
        data,
        ...offer(context, { safety: "unsafe", messageId: "check", data, edits: addStatusCheck(file, response) }),
      });
    }
  },
});

/** Adds a test of `ok` where the response gets its name. */
function addStatusCheck(file: File, { request, bindingSite, variable }: FetchResponse): Edit[] | undefined {
  if (!bindingSite || !variable || findVariable(file, bindingSite, "Error")) return undefined;
  // After a `.catch` there may be no response.
  const chainCall = nextChainCall(request);
  if (chainCall && chainCall !== withWrappers(bindingSite).parent) return undefined;
  const { name } = variable;
  const check = `if (!${name}.ok) throw new Error(\`The request failed with status \${${name}.status}\`)`;
  if (isFunction(bindingSite)) return insertAtStart(file, bindingSite, check);
  const statement = bindingSite.parent;
  const isLast = statement?.type !== "VariableDeclaration" || statement.declarations.at(-1) === bindingSite;
  return isLast ? insertStatementAfter(file, statement, check) : undefined;
}
