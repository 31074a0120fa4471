import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, lastName, memberChain, stringValue } from "../../core/names.js";
import { enclosingBoundary, isBoundary, isCall, isInvocation, nodesIn, withWrappers } from "../../core/syntax.js";
import { globalName, importOf } from "../code/imports.js";
import { isMadeBy } from "../code/makers.js";
import { hasRole, isNameOf, loadsModuleWith } from "../code/roles.js";
import { startOf } from "../code/text.js";
import { conditionAround } from "../code/value-uses.js";
import { originsOf } from "../code/values.js";
import { bindingsOf, readsOf, resolve, variableOf } from "../code/variables.js";
import { mentionsCaughtError } from "./caught-error.js";
import { conditionsIn } from "./conditions.js";
import { codeHas } from "./guarded-code.js";
import { raisesOf, type Handler } from "./handlers.js";
import { mentionsWithholding } from "./withholding.js";

/**
 * A sign that an error may hold a secret.
 * - `redacted`: the handler redacts text, as in `mask(error.message)` or `"--token ***"`.
 * - `switched`: it shows the error only on a condition such as `process.env.DEBUG`.
 * - `url`: the code parses a URL, and that error holds the whole input, with any password.
 * - `fetch`: it gives `fetch` a URL from elsewhere. `fetch` refuses one that has a password, and quotes it.
 * - `credentials`: it calls axios, whose errors hold the request's headers.
 */
export type SecretSign = "redacted" | "switched" | "url" | "fetch" | "credentials";

/** Why the error that a handler catches may hold a secret, which the author may be withholding on purpose. */
export function secretSignOf(handler: Handler): SecretSign | undefined {
  const { file, guarded, body } = handler;
  if (codeHas(file, body, redacts) || rewritesErrorText(handler)) return "redacted";
  if (showsErrorOnSwitch(handler)) return "switched";
  const sign = secretSignIn(file, guarded);
  // What `fetch` quotes is in the message, so a handler that shows the error has shown the URL already.
  return sign === "fetch" && isErrorShown(handler) ? undefined : sign;
}

/** Why an error from this code may hold a secret. */
export function secretSignIn(file: File, code: Node): SecretSign | undefined {
  if (codeHas(file, code, parsesUrl)) return "url";
  if (hasCredentialsForClient(file) && codeHas(file, code, sendsRequest)) return "credentials";
  return codeHas(file, code, fetchesUnknownUrl) ? "fetch" : undefined;
}

/** Text that replaces a secret, such as `***` or `[redacted]`. */
const mask = /\*{3}|•{3}|[[<(](?:redacted|hidden|masked|secret|filtered)|REDACTED/;

/** `scrub(text)`, `redactedCommand`, `"token=***"`, or a constant whose initializer contains one of those. */
function redacts(file: File, node: Node): boolean {
  const isSign = (part: Node) => {
    const text = part.type === "TemplateElement" ? part.value.raw : stringValue(part);
    return text === undefined ? hasRole(file, part, "redacts") : mask.test(text) || mentionsWithholding(text);
  };
  const value = node.type === "Identifier" ? resolve(file, node) : node;
  return isSign(node) || (value !== node && !isBoundary(value) && nodesIn(file.sourceCode, value).some(isSign));
}

/** `isProduction ? "Failed" : error.message`, or `if (debug) throw error; throw new Error("Failed")`. */
function showsErrorOnSwitch(handler: Handler): boolean {
  const shows = (node: Node) => derivesFromError(handler, node);
  const raised = raisesOf(handler).map(({ value }) => shows(value));
  return conditionsIn(handler).some((condition) => {
    const { parent } = condition;
    if (condition.type === "SwitchCase" || shows(condition) || !isSetting(handler.file, condition)) return false;
    if (parent?.type === "ConditionalExpression") return shows(parent.consequent) !== shows(parent.alternate);
    return raised.includes(true) && raised.includes(false);
  });
}

/** Whether a condition is configuration: it has no call and no local variable, or reads a name such as `debug`. */
function isSetting(file: File, condition: Node): boolean {
  const parts = nodesIn(file.sourceCode, condition);
  const isLocal = (part: Node) => variableOf(file, part)?.identifiers.some((name) => enclosingBoundary(name));
  return (
    !parts.some((part) => isCall(part) || isLocal(part)) ||
    parts.some((part) => isNameOf("debugSwitch", lastName(part)))
  );
}

/** `error.message.replace(token, "")`: passing the error on would expose what was removed from the text. */
function rewritesErrorText(handler: Handler): boolean {
  const { file, body } = handler;
  return nodesIn(file.sourceCode, body).some((node) => {
    const text = isCall(node) && /^replace(?:All)?$/.test(calleeName(node) ?? "") && calleeObject(node);
    return text && derivesFromError(handler, text);
  });
}

function derivesFromError(handler: Handler, node: Node): boolean {
  return originsOf(handler.file, node).values.some((value) => mentionsCaughtError(handler, value));
}

function isErrorShown({ file, parameter }: Handler): boolean {
  const reads = parameter ? bindingsOf(file, parameter).flatMap(({ variable }) => readsOf(variable)) : [];
  return reads.some((read) => withWrappers(read).parent?.type !== "ThrowStatement" && !conditionAround(read));
}

/** `new URL(address)`, `url.parse(address)` or `parseDatabaseUrl(address)`, of anything but a constant. */
function parsesUrl(file: File, node: Node): boolean {
  if (!isInvocation(node)) return false;
  const isParser =
    importOf(file, node.callee)?.source === "url" ||
    lastName(resolve(file, node.callee)) === "URL" ||
    /^parse\w*ur[il]$/i.test(calleeName(node) ?? "");
  const isConstant = (value: Node) =>
    stringValue(value)?.includes("@") === false || memberChain(value).root.type === "MetaProperty";
  return isParser && !(node.arguments.length > 0 && node.arguments.every((given) => isConstant(resolve(file, given))));
}

/** Whether the file loads a client whose errors hold the request, and names a credential: `{ Authorization: … }`. */
const hasCredentialsForClient = cached(
  (file: File): boolean =>
    loadsModuleWith(file, "requestKeepingClient") &&
    file.sourceCode.ast.tokens.some(({ value }) => isNameOf("credential", value)),
);

/** `axios(…)`, or `client.get(…)` on any object, since the client may have been made elsewhere. */
function sendsRequest(file: File, node: Node): boolean {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  return hasRole(file, callee, "requestKeepingClient") || isMadeBy(file, callee, "requestKeepingClient");
}

/** `fetch(url)`, unless the URL starts with a path or a whole host, as `/users/${id}` does, and so has no password. */
function fetchesUnknownUrl(file: File, node: Node): boolean {
  if (!isInvocation(node)) return false;
  const [url] = node.arguments;
  if (!url || !/^(?:fetch|Request)$/.test(globalName(file, node.callee) ?? "")) return false;
  const whole = stringValue(resolve(file, url));
  return whole === undefined ? !/^(?:\.*\/(?!\/)|\w+:\/\/[^/@]+\/)/.test(startOf(file, url)) : whole.includes("@");
}
