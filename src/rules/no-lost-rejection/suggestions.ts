import { declarationsOf, definitionsOf, referencedName } from "../../analysis/code/annotated-results.js";
import { callsOfCallback, functionOf, hasOwnThis, isItemCallback } from "../../analysis/code/functions.js";
import { isChainCall } from "../../analysis/code/promises.js";
import { isTypeScript } from "../../analysis/code/target.js";
import { isAwaited, isDiscarded } from "../../analysis/code/values.js";
import { findVariable, variableOf } from "../../analysis/code/variables.js";
import { unguardedIn } from "../../analysis/flow/rejections.js";
import { isOverArray } from "../../analysis/flow/unhandled.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject } from "../../core/names.js";
import { enclosingFunction, isFunction, realParameters, withWrappers } from "../../core/syntax.js";
import { addReject, freshName, type Binding } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { appendArguments } from "../../fixes/lists.js";
import { errorLoggerAt, logRejection } from "../../fixes/logs.js";
import type { Fix } from "../../fixes/policy.js";
import { addBlockBody, isDirective } from "../../fixes/statements.js";
import { indentationOf, reindented, separatorFor, startsLine, styleOf } from "../../fixes/style.js";
import type { LostRejection } from "./losses.js";

type FixId = "catchReject" | "tryReject" | "gather" | "tryLog" | "catchLog" | "await" | "reject" | "ignore" | "destroy";

/** The ways to handle a lost rejection, the likeliest first. */
export function fixesFor(file: File, loss: LostRejection): Fix<FixId>[] {
  const reject = loss.executor && rejectAt(file, loss.executor, loss.node);
  if ("unguarded" in loss) {
    const { node, unguarded, loop } = loss;
    if (loss.kind === "stream") {
      const destroy = (error: string) => `this.destroy(${error}${isTypeScript(file) ? " as Error" : ""})`;
      const edits = hasOwnThis(node) ? wrapBodyInTry(file, node, unguarded, destroy) : undefined;
      return [{ safety: "unsafe", messageId: "destroy", edits }];
    }
    // Where callers wait for the work, a log would let a failure pass for success.
    if (loop && !loss.executor && isInAsyncFunction(loop)) return [awaitAll(file, loop)];
    if (loss.executor || loss.kind === "route") {
      const callback = loss.executor ? reject : nextParameterOf(node);
      if (!callback) return [];
      const { name } = callback;
      const wrapped = wrapBodyInTry(file, node, unguarded, (error) => `${name}(${error})`);
      const edits = wrapped && [...callback.edits, ...wrapped];
      return [{ safety: "unsafe", messageId: "tryReject", data: { name }, edits }];
    }
    const { data, write } = errorLoggerAt(file, node, isFunction(node) ? node.body : node);
    const edits = write && wrapBodyInTry(file, node, unguarded, write);
    const logs = { safety: "guess", messageId: "tryLog", data, edits } as const;
    const gather = loop && awaitAll(file, loop);
    // An `await` on the loop shows that its failures are wanted there, and not in a log.
    return !gather ? [logs] : gather.edits && isAwaited(loop) ? [gather] : [gather, logs];
  }
  if (loss.kind === "lateThrow") return reject ? [rejectInstead(file, loss.node, reject)] : [];
  const { kind, node, callback } = loss;
  const receiver = callback ? asHandler(file, callback) : reject;
  if (receiver) {
    const edits = [...receiver.edits, insertAfter(node, `${chainSeparator(file, node)}.catch(${receiver.name})`)];
    return [{ safety: "unsafe", messageId: "catchReject", data: { name: receiver.name }, edits }];
  }
  const ignoring = kind === "branch" && ignoreInBranch(file, node);
  if (ignoring) return [{ safety: "unsafe", messageId: "ignore", edits: ignoring }];
  if (kind === "chain" || callback || !isDiscarded(node)) return [];
  const logger = errorLoggerAt(file, node, node);
  const edits = logRejection(file, node, logger);
  const logs = { safety: "guess", messageId: "catchLog", data: logger.data, edits } as const;
  if (kind !== "write" || withWrappers(node).parent?.type !== "ExpressionStatement") return [logs];
  return [{ safety: "unsafe", messageId: "await", edits: [insertBefore(withWrappers(node), "await ")] }, logs];
}

function rejectInstead(file: File, node: Ast.ThrowStatement, { name, edits }: Binding): Fix<"reject"> {
  const call = `return ${name}(${file.sourceCode.getText(node.argument)})${file.sourceCode.getText(node).endsWith(";") ? ";" : ""}`;
  return { safety: "unsafe", messageId: "reject", data: { name }, edits: [...edits, replace(node, call)] };
}

/** A callback's type may require a result, so in TypeScript some call must already give it an error alone. */
function asHandler(file: File, callback: Variable): Binding | undefined {
  const fits = !isTypeScript(file) || callsOfCallback(callback).some(({ arguments: given }) => given.length === 1);
  return fits ? { name: callback.name, edits: [] } : undefined;
}

/** Ends the rejection in a branch of one step. After more steps, an empty handler would hide their failures too. */
function ignoreInBranch(file: File, branch: Ast.CallExpression): Edit[] | undefined {
  if (isChainCall(calleeObject(branch)) || branch.arguments.length !== 1) return undefined;
  if (calleeName(branch) === "then") return appendArguments(file, branch, ["() => {}"]);
  const step = branch.arguments[0] && functionOf(file, branch.arguments[0]);
  if (step && unguardedIn(file, step).length > 0) return undefined;
  return [insertAfter(branch, `${chainSeparator(file, branch)}.catch(() => {})`)];
}

/** The executor's `reject`, with the edits that declare it if it is missing. Undefined if it is shadowed at `place`. */
function rejectAt(file: File, executor: FunctionNode, place: Node): Binding | undefined {
  const [resolve, reject] = realParameters(executor);
  if (!reject) return resolve?.type === "Identifier" ? addReject(file, executor, resolve) : undefined;
  const variable = variableOf(file, reject);
  if (!variable || findVariable(file, place, variable.name) !== variable) return undefined;
  return { name: variable.name, edits: [] };
}

/** The `next` of `(req, res, next) => …`. A missing one is not added, since it may not fit the declared type. */
function nextParameterOf(route: Node): Binding | undefined {
  const next = isFunction(route) ? realParameters(route)[2] : undefined;
  return next?.type === "Identifier" ? { name: next.name, edits: [] } : undefined;
}

/** A new chain call goes on a line of its own if the last one is on its own line. */
function chainSeparator(file: File, call: Ast.CallExpression): string {
  const dot = file.sourceCode.getTokenBefore(file.sourceCode.getLastToken(call.callee) ?? call);
  return dot && startsLine(file, dot) ? separatorFor(file, dot) : "";
}

/** Puts a function's whole body in a `try`. Undefined if it returns a promise, which the `catch` would miss. */
function wrapBodyInTry(
  file: File,
  node: Node,
  unguarded: readonly Node[],
  handle: (error: string) => string,
): Edit[] | undefined {
  if (!isFunction(node) || unguarded.some(({ type }) => !/^(?:Await|Throw|ForOf)/.test(type))) return undefined;
  const { body } = node;
  const { sourceCode } = file;
  const { lineEnd, indent, semicolon } = styleOf(file);
  const error = freshName(file, node, ["error", "reason"]);
  const handling = handle(error) + semicolon;
  if (body.type !== "BlockStatement") {
    const isStatement = /^(?:Await|Call)/.test(body.type);
    return isStatement
      ? addBlockBody(file, body, "try { ", `${semicolon} } catch (${error}) { ${handling} }`)
      : undefined;
  }
  // A directive holds only at the top of a function.
  if (body.body.some(isDirective)) return undefined;
  const closing = sourceCode.getLastToken(body);
  if (!closing || !startsLine(file, closing))
    return [insertBefore(body, "{ try "), insertAfter(body, ` catch (${error}) { ${handling} } }`)];
  const outer = indentationOf(file, closing);
  const [first] = body.body;
  const inner = first && startsLine(file, first) ? indentationOf(file, first) : outer + indent;
  const step = inner.slice(outer.length) || indent;
  const block = reindented(file, ...body.range, outer, outer + step);
  const lines = ["{", `${step}try ${block} catch (${error}) {`, step + step + handling, `${step}}`, "}"];
  return [replace(body, lines.join(lineEnd + outer))];
}

/** Whether the function around a loop is async. The callbacks of outer loops are part of that function. */
function isInAsyncFunction(loop: Node): boolean {
  let owner = enclosingFunction(loop);
  while (owner && !owner.async && isItemCallback(owner)) owner = enclosingFunction(owner);
  return owner?.async === true;
}

/** Turns the loop into `await Promise.all(list.map(…))`. */
function awaitAll(file: File, loop: Ast.CallExpression): Fix<"gather"> {
  const { callee } = loop;
  const isOptional = loop.parent.type === "ChainExpression";
  const { parent } = isOptional ? loop.parent : loop;
  const isArray = isOverArray(file, loop) ?? isAnnotatedAsArray(file, calleeObject(loop) ?? loop);
  const hasAwait = parent?.type === "AwaitExpression";
  const canWait = hasAwait || (parent?.type === "ExpressionStatement" && enclosingFunction(loop)?.async === true);
  const isPlain = callee.type === "MemberExpression" && !callee.computed && loop.arguments.length === 1;
  const fix = { safety: isArray ? "unsafe" : "guess", messageId: "gather" } as const;
  if (!canWait || !isPlain || isArray === false) return { ...fix, edits: undefined };
  const opening = insertBefore(loop, hasAwait ? "Promise.all(" : "await Promise.all(");
  return { ...fix, edits: [opening, replace(callee.property, "map"), insertAfter(loop, isOptional ? " ?? [])" : ")")] };
}

/** False for `ids: Set<number>`, which has `forEach` but no `map`. Undefined if the annotations do not say. */
function isAnnotatedAsArray(file: File, list: Node): boolean | undefined {
  const verdicts = [...declarationsOf(file, list)].flatMap((part) => {
    if (part.type === "TSArrayType" || part.type === "TSTupleType") return true;
    if (part.type === "TSTypeOperator") return part.operator === "readonly";
    if (part.type === "TSInterfaceDeclaration" && part.extends.length === 0) return false;
    const name = referencedName(part);
    return name && !definitionsOf(file, part) ? /^(?:Readonly)?Array$/.test(name) : [];
  });
  return verdicts.length > 0 ? verdicts.every(Boolean) : undefined;
}
