import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, lastName, stringValue } from "../../core/names.js";
import { isInvocation, unwrap } from "../../core/syntax.js";
import { globalName, importOf } from "../code/imports.js";
import { bindingsOf, readsOf, resolve } from "../code/variables.js";
import { guardedCodeHas } from "./guarded-code.js";
import type { Handler } from "./handlers.js";

/** Whether the guarded code parses a URL, or only gives one to `fetch`. */
export type PasswordRisk = "url" | "fetch";

/** Why an error that the handler at most tests may hold a URL with its password. Undefined if nothing says so. */
export function passwordRiskOf(handler: Handler): PasswordRisk | undefined {
  if (!mentionsUrls(handler.file) || isErrorShown(handler)) return undefined;
  if (guardedCodeHas(handler, parsesUrl)) return "url";
  return guardedCodeHas(handler, fetchesGivenUrl) ? "fetch" : undefined;
}

const mentionsUrls = cached(({ sourceCode }: File) => /ur[il]|fetch|Request/i.test(sourceCode.text));

function isErrorShown({ file, parameter }: Handler): boolean {
  const reads = parameter ? bindingsOf(file, parameter).flatMap(({ variable }) => readsOf(variable)) : [];
  return reads.some((read) => read.parent?.type !== "ThrowStatement" && !isInTest(read));
}

function isInTest(read: Node): boolean {
  for (let node = read; node.parent && !node.type.endsWith("Statement"); node = node.parent) {
    const { parent } = node;
    if (("test" in parent && parent.test === node) || parent.type === "SwitchStatement") return true;
  }
  return false;
}

/** Whether `node` parses a URL. The error that it throws holds the whole input, with any password. */
function parsesUrl(file: File, node: Node): boolean {
  if (!isInvocation(node)) return false;
  if (importOf(file, node.callee)?.source === "url") return true;
  return lastName(resolve(file, node.callee)) === "URL" || /^parse\w*ur[il]$/i.test(calleeName(node) ?? "");
}

/** `fetch` refuses a URL that has a password, and quotes it. A URL that starts with a path or a whole host has none. */
function fetchesGivenUrl(file: File, node: Node): boolean {
  if (!isInvocation(node)) return false;
  const [url] = node.arguments;
  if (!url || !/^(?:fetch|Request)$/.test(globalName(file, node.callee) ?? "")) return false;
  const whole = stringValue(resolve(file, url));
  return whole === undefined
    ? !/^(?:\.*\/(?!\/)|\w+:\/\/[^/@]+\/)/.test(startOf(file, url) ?? "")
    : whole.includes("@");
}

/** The text with which a string is known to start. */
function startOf(file: File, node: Node): string | undefined {
  let start = resolve(file, node);
  while (start.type === "BinaryExpression") start = unwrap(start.left);
  if (start.type !== "TemplateLiteral") return stringValue(resolve(file, start));
  const [head, next] = start.quasis.map(({ value }) => value.raw);
  const [first] = start.expressions;
  return head || !first ? head : stringValue(resolve(file, first))?.concat(next ?? "");
}
