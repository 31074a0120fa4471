import type { Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { contains, firstIndexFrom, unwrap, withWrappers } from "../../core/syntax.js";
import { propertyWrites, type PropertyWrite } from "../code/own-properties.js";
import { originsOf, type Origins } from "../code/values.js";
import { readsOf, variableOf, writesTo } from "../code/variables.js";
import { errorConstruction, type ErrorConstruction } from "../errors/classes.js";
import { assignTarget } from "../errors/raised-errors.js";
import { isCaughtError } from "./caught-error.js";
import { raisesOf, type ErrorReceiver } from "./handlers.js";

/** Where a value leaves a handler: a raise, a call of a callback, or a `return`. */
export interface Departure {
  readonly node: Node;
  readonly value: Node;
}

/** An error that a handler constructs and raises in place of the caught one. */
export interface Wrap extends ErrorConstruction {
  readonly raise: Departure;
  /** The places where the new error is used between its construction and the raise. */
  readonly uses: readonly Node[];
}

export const wrapsIn = cached((handler: ErrorReceiver): readonly Wrap[] =>
  wrapsAmong(handler, raisesOf(handler), (made) => errorConstruction(handler.file, made)),
);

/** The wraps among these raises. `constructionAt` decides which values are new errors. */
export function wrapsAmong(
  handler: ErrorReceiver,
  raises: readonly Departure[],
  constructionAt: (made: Node) => ErrorConstruction | undefined,
): Wrap[] {
  const { file } = handler;
  const wraps = new Map<Node, Wrap>();
  for (const raise of raises) {
    if (isCaughtError(handler, raise.value)) continue;
    const { values, holders } = raisedOrigins(handler, raise.value);
    for (const value of values) {
      const made = assignTarget(file, value) ?? value;
      const construction = contains(handler.body, made) ? constructionAt(made) : undefined;
      if (!construction) continue;
      const uses = [construction.node, ...holders.flatMap((holder) => usesBetween(holder, made, raise.node))];
      wraps.set(construction.node, { ...construction, raise, uses });
    }
  }
  return [...wraps.values()];
}

/** Like `originsOf`, but also follows a reassigned parameter, as in `e = new Error(…); throw e;`. */
function raisedOrigins({ file, parameter }: ErrorReceiver, value: Node): Origins {
  const variable = variableOf(file, value);
  if (!variable || variable.identifiers[0] !== parameter) return originsOf(file, value);
  const assignments = writesTo(variable).map(({ identifier }) => identifier.parent);
  const last = assignments[firstIndexFrom(assignments, value.range[0]) - 1];
  return { values: last?.type === "AssignmentExpression" ? [unwrap(last.right)] : [], holders: [variable] };
}

function usesBetween(holder: Variable, start: Node, end: Node): Node[] {
  return readsOf(holder).filter(({ range }) => range[0] >= start.range[1] && range[1] <= end.range[1]);
}

/** The expression or statement that a use of the new error is part of: `use.key = …`, `use.method(…)`, `call(use)`. */
export function expressionUsing(use: Node): Node | undefined {
  let { parent } = withWrappers(use);
  while (parent?.type === "MemberExpression") parent = withWrappers(parent).parent;
  return parent;
}

/** The properties that are set on the new error before it is raised. */
export function writesToWrap({ uses }: Wrap): PropertyWrite[] {
  return uses.flatMap((use) => {
    const context = expressionUsing(use);
    return context ? propertyWrites(context).filter(({ target }) => target === use) : [];
  });
}
