import { isDiscarded } from "../../analysis/code/values.js";
import { findVariable, variableOf } from "../../analysis/code/variables.js";
import { isOverArray } from "../../analysis/flow/unhandled.js";
import type { Ast, FunctionNode, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { enclosingFunction, isFunction, realParameters, withWrappers } from "../../core/syntax.js";
import { addReject, freshName, type Binding } from "../../fixes/bindings.js";
import { insertAfter, insertBefore, replace, type Edit } from "../../fixes/edits.js";
import { errorLoggerAt, logRejection } from "../../fixes/logs.js";
import type { Fix } from "../../fixes/policy.js";
import { giveBlock, isDirective } from "../../fixes/statements.js";
import { indentationOf, reindented, separatorFor, startsLine, styleOf } from "../../fixes/style.js";
import type { LostRejection } from "./losses.js";

export type FixId = "catchReject" | "tryReject" | "gather" | "tryLog" | "catchLog" | "await";

/** The ways to give a lost rejection somewhere to go, the likeliest first. */
export function fixesFor(file: File, loss: LostRejection): Fix<FixId>[] {
  const reject = loss.executor && rejectAt(file, loss.executor, loss.node);
  if ("unguarded" in loss) {
    const { node, unguarded, loop } = loss;
    if (reject) {
      const edits = guardBody(file, node, unguarded, (error) => `${reject.name}(${error})`);
      return [
        {
          safety: "unsafe",
          messageId: "tryReject",
          data: { name: reject.name },
          edits: edits && [...reject.edits, ...edits],
        },
      ];
    }
    if (loss.executor) return [];
    if (loss.kind === "route") return passToNext(file, node, unguarded);
    const { data, write } = errorLoggerAt(file, node, isFunction(node) ? node.body : node);
    const edits = guardBody(file, node, unguarded, write);
    const logs = { safety: "guess", messageId: "tryLog", data, edits } as const;
    return loop ? [gather(file, loop), logs] : [logs];
  }
  const { kind, node } = loss;
  if (reject) {
    const edits = [...reject.edits, insertAfter(node, `${chainSeparator(file, node)}.catch(${reject.name})`)];
    return [{ safety: "unsafe", messageId: "catchReject", data: { name: reject.name }, edits }];
  }
  if (kind === "chain" || !isDiscarded(node)) return [];
  const logger = errorLoggerAt(file, node, node);
  const logs = {
    safety: "guess",
    messageId: "catchLog",
    data: logger.data,
    edits: logRejection(file, node, logger),
  } as const;
  const canWait = kind === "write" && withWrappers(node).parent?.type === "ExpressionStatement";
  return canWait
    ? [{ safety: "unsafe", messageId: "await", edits: [insertBefore(withWrappers(node), "await ")] }, logs]
    : [logs];
}

/** The executor's `reject`, with the edits that declare it if it is missing. Undefined if it is hidden at `place`. */
function rejectAt(file: File, executor: FunctionNode, place: Node): Binding | undefined {
  const [resolve, reject] = realParameters(executor);
  if (reject) {
    const variable = variableOf(file, reject);
    return variable && findVariable(file, place, variable.name) === variable
      ? { name: variable.name, edits: [] }
      : undefined;
  }
  return resolve?.type === "Identifier" ? addReject(file, executor, resolve) : undefined;
}

/** Only a route that already takes `next`: one more parameter may not fit its declared type. */
function passToNext(file: File, route: Node, unguarded: readonly Node[]): Fix<FixId>[] {
  const next = isFunction(route) ? realParameters(route)[2] : undefined;
  if (next?.type !== "Identifier") return [];
  const edits = guardBody(file, route, unguarded, (error) => `${next.name}(${error})`);
  return [{ safety: "unsafe", messageId: "tryReject", data: { name: next.name }, edits }];
}

/** A new link goes on a line of its own where the last one has. */
function chainSeparator(file: File, link: Ast.CallExpression): string {
  const dot = file.sourceCode.getTokenBefore(file.sourceCode.getLastToken(link.callee) ?? link);
  return dot && startsLine(file, dot) ? separatorFor(file, dot) : "";
}

/** Puts a function's whole body in a `try`. Undefined where a returned promise would pass its `catch`. */
function guardBody(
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
    return isStatement ? giveBlock(file, body, "try { ", `${semicolon} } catch (${error}) { ${handling} }`) : undefined;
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

/** Turns the loop into `await Promise.all(list.map(…))`. */
function gather(file: File, loop: Ast.CallExpression): Fix<"gather"> {
  const { callee, parent } = loop;
  const isArray = isOverArray(file, loop);
  const hasAwait = parent.type === "AwaitExpression";
  const canWait = hasAwait || (parent.type === "ExpressionStatement" && enclosingFunction(loop)?.async === true);
  const isPlain = callee.type === "MemberExpression" && !callee.computed && loop.arguments.length === 1;
  const edits =
    canWait && isPlain && isArray !== false
      ? [
          insertBefore(loop, hasAwait ? "Promise.all(" : "await Promise.all("),
          replace(callee.property, "map"),
          insertAfter(loop, ")"),
        ]
      : undefined;
  return { safety: isArray ? "unsafe" : "guess", messageId: "gather", edits };
}
