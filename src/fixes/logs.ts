import { declarationsOf } from "../analysis/code/annotated-results.js";
import { definitionOf } from "../analysis/code/definitions.js";
import { hasOwnThis } from "../analysis/code/functions.js";
import { globalName, importOf } from "../analysis/code/imports.js";
import { isLogCall, logShapeOfModule, withoutChildren } from "../analysis/code/logs.js";
import { constantOrFieldValue } from "../analysis/code/makers.js";
import { isPinoLogger } from "../analysis/code/pino-loggers.js";
import { chainOf } from "../analysis/code/promises.js";
import { hasRole, isNameOf } from "../analysis/code/roles.js";
import { isTypeScript } from "../analysis/code/target.js";
import { isText } from "../analysis/code/text.js";
import { isTested } from "../analysis/code/value-uses.js";
import { constantValue, findVariable, readsOf, variableOf } from "../analysis/code/variables.js";
import { isCaughtMessage } from "../analysis/handlers/caught-error.js";
import { enclosingHandler, type Handler } from "../analysis/handlers/handlers.js";
import { secretSignIn, secretSignOf } from "../analysis/handlers/secrets.js";
import type { Ast, Node, Variable } from "../core/ast.js";
import { cached, groupBy } from "../core/cache.js";
import { fileAt, type File } from "../core/file.js";
import { calleeName, calleeObject, declaredName, dottedName, isNamedIn, keyName, memberChain } from "../core/names.js";
import { callsNamed, nodesOfType } from "../core/node-index.js";
import {
  annotationOf,
  closest,
  enclosingBoundary,
  isCall,
  isFunction,
  isInvocation,
  isUndefined,
  nodesIn,
  unwrap,
  withWrappers,
} from "../core/syntax.js";
import { errorValueName } from "../known/conventions.js";
import type { LogShape } from "../known/library.js";
import { pino } from "../known/pino.js";
import { freshName, nameCaughtError } from "./bindings.js";
import { insertAfter, insertBefore, isPlainName, replace, type Edit } from "./edits.js";
import { appendArguments, appendProperty, propertyText } from "./lists.js";
import { insertAtStart } from "./statements.js";
import { quoted } from "./style.js";

/** A way to log an error at one place in a file. */
export interface ErrorLogger {
  /** For the suggestion's text: a `callee` such as `logger.error`, and a `caution` if the error may hold a secret. */
  readonly data: { readonly callee: string | undefined; readonly caution: string };
  /** The call that logs the error of this name. Undefined if no call is sure to show the error. */
  readonly write: ((error: string) => string) | undefined;
}

/** How to call one logger. `cast` is what the file's own calls put after an `unknown` error. */
interface Form extends LogShape {
  readonly callee: string;
  readonly cast?: string;
}

const consoleForm: Form = { callee: "console.error", text: "first", isTextOptional: true };

/**
 * The file's own logger if one is in scope at `place`, or else the console, unless the settings name other loggers.
 * `work` is the code that failed. With `needsText`, a log that cannot name that work is not written.
 */
export function errorLoggerAt(file: File, place: Node, work: Node, needsText = false): ErrorLogger {
  const own = loggersAt(file, place);
  const forms = own.length + file.settings.loggers.length > 0 ? own.flatMap((logger) => logger.forms) : [consoleForm];
  const subject = describeFailure(file, work);
  const form = forms.find(({ text, isTextOptional }) =>
    subject && text ? true : !needsText && (!text || isTextOptional),
  );
  const data = { callee: form?.callee, caution: cautionForLog(file, place, work) };
  return { data, write: form && ((error) => callText(form, error, subject && quoted(file, subject))) };
}

function callText(form: Form, error: string, text: string | undefined): string {
  const values = text && form.text ? [errorArgument(form, error), text] : [errorArgument(form, error)];
  return `${form.callee}(${(form.text === "first" ? values.reverse() : values).join(", ")})`;
}

function errorArgument({ key, cast = "" }: Form, error: string): string {
  return key ? `{ ${propertyText(key, error + cast)} }` : error + cast;
}

/** Gives the caught error to a log call, in the place where its logger looks for one. `code` outlines the result. */
export function addToLog(handler: Handler, log: Ast.CallExpression): { code: string; edits: Edit[] } | undefined {
  const { file } = handler;
  const caught = nameCaughtError(handler, log);
  const isConsole = globalName(file, log.callee)?.startsWith("console.");
  const callee = file.sourceCode.getText(log.callee);
  const object = calleeObject(log);
  const shape = isConsole ? consoleForm : object && knownShapeOf(object);
  const form: Form | undefined = shape
    ? { ...shape, callee }
    : loggersAt(file, log)
        .flatMap(({ forms }) => forms)
        .find((other) => other.callee === callee && other.text);
  const [first, second] = log.arguments;
  if (!caught || !first || !form) return undefined;

  const fields = form.text === "first" ? second : first;
  const value = errorArgument(form, caught.name);
  const isMessage = isText(file, first) || isCaughtMessage(handler, first);
  let edits: Edit[] | undefined;
  if (form.key && fields?.type === "ObjectExpression") {
    if (!fields.properties.some((field) => keyName(field) === form.key))
      edits = appendProperty(file, fields, propertyText(form.key, caught.name + (form.cast ?? "")));
  } else if (isMessage && form.text === "last") edits = [insertBefore(withWrappers(first), `${value}, `)];
  // Only the console is sure to print an error that comes after other values.
  else if (isConsole || (isMessage && !second)) edits = appendArguments(file, log, [value]);
  return edits && { code: callText(form, caught.name, "…"), edits: [...caught.edits, ...edits] };
}

/** A sentence for the end of a suggestion that logs the error of `work` at `place`, or nothing. */
function cautionForLog(file: File, place: Node, work: Node): string {
  const handler = enclosingHandler(file, place);
  const sign = handler?.guarded === work ? secretSignOf(handler) : secretSignIn(file, work);
  return sign ? " Caution: this error may hold a password or a token, which the log would then show." : "";
}

const closestNamedFunction = closest((node) => isFunction(node) && isPlainName(declaredName(node)));

/** Names the call that failed if there is only one, or else the function around it, or else the value that failed. */
function describeFailure(file: File, work: Node): string | undefined {
  const { start, hasChainCalls } = chainOf(work);
  const endsStep = (node: Node) => isCall(node) || node.type === "CatchClause" || isFunction(node);
  const nodes = work.type === "BlockStatement" ? nodesIn(file.sourceCode, work, endsStep) : [start];
  const steps = nodes.filter(isCall).filter((call) => !isLogCall(file, call));
  const [step, ...more] = new Set(steps.map(({ callee }) => dottedName(callee)));
  const name = more.length === 0 ? (step ?? dottedName(start))?.replace(/^this\./, "") : undefined;
  const owner = closestNamedFunction(work);
  const isOneCall = isPlainName(name) && step !== undefined && !hasChainCalls;
  if (owner && isFunction(owner) && !isOneCall) return `Error in ${declaredName(owner)}`;
  return isPlainName(name) ? `${name} failed` : undefined;
}

/** A logger of the team's own, with the ways to log an error that are known to work, the best first. */
interface Logger {
  readonly forms: readonly Form[];
}

/** The loggers other than the console that can be used at `place`. */
function loggersAt(file: File, place: Node): Logger[] {
  const called = loggersIn(file).flatMap(({ root, byHolder }) => byHolder.get(holderOf(file, place, root)) ?? []);
  // `import { logger } from "./logger.js"` shows a logger even where nothing calls it yet.
  const declared = ["logger", "log", ...file.settings.loggers].flatMap((name) => {
    const variable = findVariable(file, place, name);
    const id = variable?.identifiers[0];
    const isSet = variable && (variable.defs[0]?.type === "ImportBinding" || constantValue(variable));
    if (!id || !isSet || !holderOf(file, place, id)) return [];
    const shape = knownShapeOf(id);
    // A `log` of no known library may as well be a list.
    return shape ? { forms: [{ ...shape, callee: `${name}.error` }] } : name === "log" ? [] : { forms: [] };
  });
  return [...called, ...declared];
}

/** Each report tries every logger, so generated code with thousands must not have them all tried. */
const maxLoggers = 16;

/** The loggers that the file calls. One name may stand for several, so each is filed under what holds it. */
const loggersIn = cached((file: File) => {
  const { loggers } = file.settings;
  const listed = loggers.length > 0 ? nodesOfType(file, "CallExpression") : [];
  const calls = [...callsNamed(file, "error"), ...callsNamed(file, "warn", "info", "debug")].filter(
    (call) => isLogCall(file, call) && dottedName(calleeObject(call) ?? call)?.match(/^(?!this$|(?:.*\.)?console$)/),
  );
  const byName = groupBy(
    [...new Set([...calls, ...listed.filter((call) => isNamedIn(loggers, call.callee) && isLogCall(file, call))])],
    (call) => dottedName(calleeObject(call) ?? call.callee),
  );
  return [...byName.values()].slice(0, maxLoggers).map((uses) => {
    const root = uses[0] && memberChain(uses[0].callee).root;
    const byHolder = new Map<unknown, Logger>();
    for (const [holder, own] of groupBy(uses, (call) => holderOf(file, call, root) ?? call))
      byHolder.set(holder, { forms: formsOf(file, own) });
    return { root, byHolder };
  });
});

/** The form of a logger's library if that is known, or else those of its calls that log an error. */
function formsOf(file: File, calls: readonly Ast.CallExpression[]): Form[] {
  const callee = calls[0] && unwrap(calls[0].callee);
  const shape = callee?.type === "MemberExpression" ? knownShapeOf(callee.object) : undefined;
  if (shape && callee?.type === "MemberExpression")
    return [{ ...shape, callee: file.sourceCode.getText(callee).replace(/[\w$]+$/, "error") }];
  const forms = calls.flatMap((call) => formShownBy(file, call) ?? []);
  const distinct = groupBy(forms, ({ callee, text }) => `${callee} ${text}`);
  return [...distinct.values()].flatMap(([form]) => form ?? []).sort((a, b) => Number(!a.text) - Number(!b.text));
}

/** The shape of the library that made a logger or declares its type, in this file or in the one that exports it. */
function knownShapeOf(logger: Node): LogShape | undefined {
  const lineage = new Set([logger]);
  for (const node of lineage) {
    const home = fileAt(node);
    if (globalName(home, node) === "console") return consoleForm;
    if (isPinoLogger(home, node)) return pino.logShape;
    const types = isTypeScript(home) ? [...declarationsOf(home, node)] : [];
    const origin = isInvocation(node) ? node.callee : types.find((part) => part.type === "ImportSpecifier")?.local;
    const shape = origin && logShapeOfModule(importOf(home, origin)?.source);
    if (shape) return shape;
    const value = withoutChildren(constantOrFieldValue(home, node));
    lineage.add(value === node ? (definitionOf(node) ?? node) : value);
  }
  return undefined;
}

/** `log.error("Not saved", error)` or `log.warn({ error, id }, "Not saved")`: an error, and at most a text beside it. */
function formShownBy(file: File, call: Ast.CallExpression): Form | undefined {
  const method = calleeName(call);
  if (isNameOf("logLevel", method) && !/^(?:error|exception|warn)/.test(method ?? "")) return undefined;
  const [given, ...more] = call.arguments.filter((value) => !isText(file, value));
  if (!given || more.length > 0 || call.arguments.length > 2) return undefined;
  const text = call.arguments.length === 1 ? undefined : given === call.arguments[0] ? "last" : "first";
  for (const part of given.type === "ObjectExpression" ? given.properties : [given]) {
    const [key, value] = part.type === "Property" ? [keyName(part), part.value] : [undefined, part];
    const cast = castOfError(file, value);
    if (cast !== undefined && (part === given || /^\w+$/.test(key ?? "")))
      return { callee: file.sourceCode.getText(call.callee), text, key, cast };
  }
  return undefined;
}

/** What an `unknown` needs to stand where this error does: nothing, or ` as Error`. Undefined if that is not shown. */
function castOfError(file: File, value: Node): string | undefined {
  const variable = variableOf(file, value);
  const [definition] = variable?.defs ?? [];
  const isCaught = definition?.type === "CatchClause" && definition.node.param === definition.name;
  if (
    !variable ||
    !definition ||
    !(isCaught || (definition.type === "Parameter" && errorValueName.test(variable.name)))
  )
    return undefined;
  if (!isTypeScript(file)) return "";
  if (value.type === "TSAsExpression")
    return file.sourceCode.getText(value.typeAnnotation) === "Error" ? " as Error" : undefined;
  const type = annotationOf(definition.name)?.type;
  const isUnknown = type ? type === "TSUnknownKeyword" : isCaught;
  return isUnknown && value.type === "Identifier" && value.range[0] < firstTestOf(variable) ? "" : undefined;
}

/** Where `error instanceof Fault`, `if (isFault(error))` or `assertFault(error)` may first narrow a variable's type. */
const firstTestOf = cached((variable: Variable): number => {
  const narrows = ({ parent }: Node) =>
    parent?.type === "BinaryExpression" ||
    (parent?.type === "CallExpression" && (isTested(parent) || hasRole(fileAt(parent), parent.callee, "checks")));
  return readsOf(variable).find(narrows)?.range[0] ?? Infinity;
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
  if (!caught || !logger.write) return undefined;
  const log = logger.write(caught.name);
  const edits = isUndefined(body) ? [replace(body, log)] : insertAtStart(file, node, log);
  return edits && [...caught.edits, ...edits];
}

/** Gives a promise a handler that logs its rejection. */
export function logRejection(file: File, promise: Node, logger: ErrorLogger): Edit[] | undefined {
  // In `new Job.catch(…)`, the method would be taken for the class.
  if (!logger.write || !/[)`]$/.test(file.sourceCode.getText(promise))) return undefined;
  const name = freshName(file, promise, ["error", "reason"]);
  const parameter = isTypeScript(file) ? `${name}: unknown` : name;
  return [insertAfter(promise, `.catch((${parameter}) => ${logger.write(name)})`)];
}
