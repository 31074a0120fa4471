import { hasOwnThis } from "../analysis/code/functions.js";
import { isLogCall } from "../analysis/code/logs.js";
import { chainOf } from "../analysis/code/promises.js";
import { isTypeScript } from "../analysis/code/target.js";
import { findVariable } from "../analysis/code/variables.js";
import { enclosingHandler, type Handler } from "../analysis/handlers/handlers.js";
import { secretSignIn, secretSignOf } from "../analysis/handlers/secrets.js";
import type { Ast, Node } from "../core/ast.js";
import { cached, groupBy } from "../core/cache.js";
import type { File } from "../core/file.js";
import { calleeName, calleeObject, declaredName, dottedName, memberChain } from "../core/names.js";
import { callsNamed } from "../core/node-index.js";
import {
  closest,
  enclosingBoundary,
  enclosingFunction,
  isCall,
  isInlineText,
  isUndefined,
  nodesIn,
  unwrap,
} from "../core/syntax.js";
import { freshName, nameCaughtError } from "./bindings.js";
import { insertAfter, isPlainName, replace, type Edit } from "./edits.js";
import { insertAtStart } from "./statements.js";
import { quoted } from "./style.js";

/** A way to log an error that works at one place in a file. */
export interface ErrorLogger {
  /** For the suggestion's text: a `callee` such as `logger.error`, and a `caution` if the error may hold a secret. */
  readonly data: { readonly callee: string; readonly caution: string };
  /** The call that logs the error of this name. */
  readonly write: (error: string) => string;
}

/**
 * The file's own logger if one is in scope at `place`, or else the console. `work` is the code that failed.
 * With `needsText`, the log names that work even where the logger is only known to take one argument.
 */
export function errorLoggerAt(file: File, place: Node, work: Node, needsText = false): ErrorLogger {
  const subject = describeFailure(file, work);
  const text = quoted(file, subject);
  const caution = cautionForLog(file, place, work);
  const [own] = loggersIn(file).flatMap(({ root, samples }) => samples.get(holderOf(file, place, root)) ?? []);
  if (!own) return { data: { callee: "console.error", caution }, write: (error) => `console.error(${text}, ${error})` };

  const { object, optional } = unwrap(own.callee) as Ast.MemberExpression;
  const callee = `${file.sourceCode.getText(object)}${optional ? "?." : "."}${calleeName(own) === "warn" ? "warn" : "error"}`;
  const [first, second] = own.arguments.map(isInlineText);
  // Loggers differ in the order of their arguments, and some drop an error that comes in the wrong one.
  const write = (error: string) => {
    if (second !== undefined) return first ? `${callee}(${text}, ${error})` : `${callee}(${error}, ${text})`;
    return needsText || (first && isTypeScript(file))
      ? `${callee}(\`${subject}: \${String(${error})}\`)`
      : `${callee}(${error})`;
  };
  return { data: { callee, caution }, write };
}

/** A sentence for the end of a suggestion that logs the error of `work` at `place`, or nothing. */
function cautionForLog(file: File, place: Node, work: Node): string {
  const handler = enclosingHandler(file, place);
  const sign = handler?.guarded === work ? secretSignOf(handler) : secretSignIn(file, work);
  return sign ? " Caution: this error may hold a password or a token, which the log would then show." : "";
}

/** Names the call that failed if there is only one, or else the function around it. */
function describeFailure({ sourceCode }: File, work: Node): string {
  const { start, hasChainCalls } = chainOf(work);
  const nodes = work.type === "BlockStatement" ? nodesIn(sourceCode, work) : [start];
  const [call, ...more] = hasChainCalls ? [] : nodes.filter(isCall);
  const owner = enclosingFunction(work);
  const ownerName = owner && declaredName(owner);
  const name = call && more.length === 0 ? dottedName(call.callee)?.replace(/^this\./, "") : undefined;
  if (isPlainName(name)) return `${name} failed`;
  return isPlainName(ownerName) ? `Error in ${ownerName}` : "The operation failed";
}

/** Each report tries every logger, so generated code with thousands must not have them all tried. */
const maxLoggers = 16;

/**
 * The loggers other than the console. For each variable or class that holds one, `samples` has the best call to
 * imitate: `error` before `warn` before the others, and then one with several arguments.
 */
const loggersIn = cached((file: File) => {
  const rank = (call: Ast.CallExpression) =>
    ["warn", "error"].indexOf(calleeName(call) ?? "") + (call.arguments.length > 1 ? 0.5 : 0);
  const calls = callsNamed(file, "error", "warn", "info", "debug").filter((call) => isLogCall(file, call));
  const byName = groupBy(
    calls.sort((a, b) => rank(a) - rank(b)),
    (call) => {
      const object = calleeObject(call);
      const isPlain = object && (unwrap(call.callee) as Ast.MemberExpression).object === object;
      return isPlain ? dottedName(object) : undefined;
    },
  );
  const own = [...byName].filter(([name]) => name !== "this" && !/(?:^|\.)console$/.test(name));
  return own.slice(0, maxLoggers).map(([, uses]) => {
    const root = uses[0] && memberChain(uses[0].callee).root;
    const samples = new Map<unknown, Ast.CallExpression>(
      uses.map((call) => [holderOf(file, call, root) ?? call, call]),
    );
    return { root, samples };
  });
});

const closestOwnerOfThis = closest(hasOwnThis);

/** What the `log` of `log.error`, or the `this` of `this.log.error`, refers to at `place`. Undefined if not yet set. */
function holderOf(file: File, place: Node, root: Node | undefined): unknown {
  if (root?.type === "Identifier") {
    const variable = findVariable(file, place, root.name);
    const declared = variable?.identifiers[0];
    const isEarly = declared && declared.range[0] > place.range[0];
    return isEarly && enclosingBoundary(declared) === enclosingBoundary(place) ? undefined : (variable ?? "global");
  }
  const owner = closestOwnerOfThis(place);
  const member = owner?.parent;
  if (member?.type === "MethodDefinition") return member.static ? member.parent.parent : member.parent;
  return member?.type === "Property" ? member.parent : owner;
}

/** Makes a handler log its error first, without changing what it returns. */
export function logAtStart(handler: Handler, logger: ErrorLogger): Edit[] | undefined {
  const { file, body, node } = handler;
  const caught = nameCaughtError(handler, body);
  if (!caught) return undefined;
  const log = logger.write(caught.name);
  const edits = isUndefined(body) ? [replace(body, log)] : insertAtStart(file, node, log);
  return edits && [...caught.edits, ...edits];
}

/** Gives a promise a handler that logs its rejection. */
export function logRejection(file: File, promise: Node, logger: ErrorLogger): Edit[] | undefined {
  // In `new Job.catch(…)`, the method would be taken for the class.
  if (!/[)`]$/.test(file.sourceCode.getText(promise))) return undefined;
  const name = freshName(file, promise, ["error", "reason"]);
  const parameter = isTypeScript(file) ? `${name}: unknown` : name;
  return [insertAfter(promise, `.catch((${parameter}) => ${logger.write(name)})`)];
}
