import { chainOf } from "../../analysis/code/promises.js";
import { isDiscarded, isReturned } from "../../analysis/code/values.js";
import { rejectionOf } from "../../analysis/flow/destinations.js";
import { seemsToRejectUnhandled } from "../../analysis/flow/rejections.js";
import { unhandledAt } from "../../analysis/flow/unhandled.js";
import { guardingHandler } from "../../analysis/handlers/handlers.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { isCall } from "../../core/syntax.js";

/** A place where a rejection is lost. */
export type LostRejection = {
  /** The promise or async function that ends up rejected with no handler. */
  readonly end: Node;
  /** The executor whose promise should have been rejected. */
  readonly executor?: FunctionNode;
} & (
  | {
      readonly kind: "executor" | "callback" | "item" | "beside" | "route" | "stream";
      /** The function, or the name by which it is passed. */
      readonly node: Node;
      /** The `await`, `throw` and returned expressions in it that can fail outside any `try`. */
      readonly unguarded: readonly Node[];
      /** The call that runs it for each item. */
      readonly loop?: Ast.CallExpression;
    }
  | {
      readonly kind: "chain" | "fetch" | "write" | "branch" | "successOnly";
      readonly node: Ast.CallExpression;
      /** The error-first callback that should have got the error. */
      readonly callback?: Variable | undefined;
    }
  | { readonly kind: "lateThrow"; readonly node: Ast.ThrowStatement }
);

/** Where a chain with no handler loses its rejection. */
export function unhandledAtChain(file: File, chain: Node): Node | undefined {
  return chainOf(chain).hasHandler ? undefined : unhandledAt(rejectionOf(file, chain));
}

/** `try { load().then(show); } catch {}`: `no-unawaited-in-try` reports a promise that escapes a `try`. */
export function escapesTry(file: File, { node }: LostRejection): boolean {
  const isNotAwaited = isCall(node) && (isDiscarded(node) || isReturned(node));
  return isNotAwaited && guardingHandler(file, node) !== undefined && seemsToRejectUnhandled(file, node);
}
