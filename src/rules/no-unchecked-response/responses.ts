import { isChainCall } from "../../analysis/code/promises.js";
import { hasRole, isNameOf } from "../../analysis/code/roles.js";
import { startOf, textPartsOf } from "../../analysis/code/text.js";
import { isTested } from "../../analysis/code/value-uses.js";
import { isDiscarded, outermostValue } from "../../analysis/code/values.js";
import { constantValue, readsOf, resolve, variableOf, writesTo } from "../../analysis/code/variables.js";
import type { Ast, Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, keyName, lastName, propertyNamed, stringValue } from "../../core/names.js";
import { isCall, isFunction, realParameters, unwrap, withWrappers } from "../../core/syntax.js";
import { isExportedVariable } from "../../project/exports.js";

/** A response that comes straight from a call of `fetch` in this file. */
export interface FetchResponse {
  readonly request: Ast.CallExpression;
  /** The declarator, assignment or `then` callback that names it. Undefined if it is used on the spot. */
  readonly bindingSite?: Node;
  readonly variable?: Variable;
}

/** The response that `node` evaluates to, if it is sure to come from `fetch`. */
export function responseAt(file: File, node: Node): FetchResponse | undefined {
  const variable = variableOf(file, node);
  const bindingSite = variable && onlyBindingSiteOf(variable);
  const promise = variable ? bindingSite && promiseGivenTo(bindingSite) : awaitedBy(node);
  const request = promise && requestBehind(file, promise);
  return request && { request, bindingSite, variable };
}

/** The one place that gives a variable its value. */
function onlyBindingSiteOf(variable: Variable): Node | undefined {
  const [write, ...others] = writesTo(variable);
  const [definition] = variable.defs;
  if (definition?.type !== "Parameter") {
    return others.length === 0 && !isExportedVariable(variable) ? write?.identifier.parent : undefined;
  }
  const owner = definition.node;
  return !write && isFunction(owner) && realParameters(owner)[0] === definition.name ? owner : undefined;
}

function promiseGivenTo(bindingSite: Node): Node | undefined {
  if (bindingSite.type === "VariableDeclarator") return bindingSite.init ? awaitedBy(bindingSite.init) : undefined;
  if (bindingSite.type === "AssignmentExpression")
    return isDiscarded(bindingSite) ? awaitedBy(bindingSite.right) : undefined;
  const callback = withWrappers(bindingSite);
  const chainCall = callback.parent;
  return isChainCall(chainCall) && calleeName(chainCall) === "then" && chainCall.arguments[0] === callback
    ? calleeObject(chainCall)
    : undefined;
}

function awaitedBy(node: Node): Node | undefined {
  const value = unwrap(node);
  return value.type === "AwaitExpression" ? unwrap(value.argument) : undefined;
}

/** The `fetch(…)` call that `promise` comes from, through any `.catch` and `.finally` calls. */
function requestBehind(file: File, promise: Node): Ast.CallExpression | undefined {
  const holder = variableOf(file, promise);
  let value = holder && readsOf(holder).length === 1 ? constantValue(holder) : promise;
  while (isChainCall(value) && calleeName(value) !== "then") value = calleeObject(value);
  return value?.type === "CallExpression" && hasRole(file, value.callee, "plainFetch") ? value : undefined;
}

/** `response.ok`, `response[key]` or `check(response)`: the status is read, or other code may read it. */
export const mayBeChecked = cached((variable: Variable): boolean =>
  readsOf(variable).some((read) => {
    const value = withWrappers(read);
    const { parent } = value;
    if (parent?.type !== "MemberExpression" || parent.object !== value) return !isTested(outermostValue(value));
    return /^(?:ok|status|statusText|clone|)$/.test(keyName(parent) ?? "");
  }),
);

/** `fetch(dataUrl)` or `fetch(url, { mode: "no-cors" })`: the status of such a response means nothing. */
export function hasNoStatus(file: File, { arguments: [url, init] }: Ast.CallExpression): boolean {
  const options = init && resolve(file, init);
  const mode = options?.type === "ObjectExpression" ? propertyNamed(options, "mode") : undefined;
  if (stringValue(mode?.value) === "no-cors") return true;
  if (!url) return false;
  const names = [url, textPartsOf(file, url)[0] ?? url].map((start) =>
    typeof start === "string" ? "" : lastName(isCall(start) ? start.callee : start),
  );
  return /^(?:data|blob):/.test(startOf(file, url)) || names.some((name) => isNameOf("inlineUrl", name));
}
