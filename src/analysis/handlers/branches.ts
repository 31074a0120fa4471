import type { Node } from "../code/ast.js";
import { conditionsIn, testsIn, testsInCondition } from "./conditions.js";
import type { ErrorTest } from "./error-tests.js";
import type { Handler } from "./handlers.js";

/** Where a handler branches on a test that passes `isWanted`: the first such test of a condition, or a `switch`'s subject. */
export function branchesOn(handler: Handler, isWanted: (test: ErrorTest) => boolean): Node[] {
  if (!testsIn(handler).some(isWanted)) return [];
  const places = conditionsIn(handler).flatMap((condition) => {
    const node = testsInCondition(handler, condition).find(isWanted)?.node;
    return node?.type === "SwitchCase" ? node.parent.discriminant : (node ?? []);
  });
  return [...new Set(places)];
}
