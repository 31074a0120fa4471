import type { Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { globalName } from "../code/imports.js";
import { originsOf } from "../code/values.js";
import { errorConstruction, type ErrorConstruction } from "./classes.js";
import { raisesIn, type Raise } from "./raises.js";

/** An error that this file constructs and raises, in a handler or anywhere else. */
export interface RaisedError extends ErrorConstruction {
  readonly raise: Raise;
  /** The local variables that may hold it on the way. */
  readonly holders: readonly Variable[];
}

/** Each construction is listed once, however many raises it reaches. */
export const raisedErrorsIn = cached((file: File): readonly RaisedError[] => {
  const errors = new Map<Node, RaisedError>();
  for (const raise of raisesIn(file)) {
    const { values, holders } = originsOf(file, raise.value);
    for (const value of values) {
      const construction = errorConstruction(file, assignTarget(file, value) ?? value);
      if (construction) errors.set(construction.node, { ...construction, raise, holders });
    }
  }
  return [...errors.values()];
});

/** The `target` of `Object.assign(target, …)`, which is also the value of the call. */
export function assignTarget(file: File, node: Node): Node | undefined {
  const isAssign = node.type === "CallExpression" && globalName(file, node.callee) === "Object.assign";
  return isAssign ? node.arguments[0] : undefined;
}
