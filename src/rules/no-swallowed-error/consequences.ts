import type { Handler } from "../../analysis/handlers/handlers.js";
import type { Node } from "../../core/ast.js";
import { lastName } from "../../core/names.js";
import { useOfMissingValue } from "./missing-values.js";
import { partialResult } from "./partial-results.js";
import { abandonedWaiter, type Waiter } from "./waiters.js";

/** What goes wrong next, where the code shows it, because a handler carries on after a failure. */
export type Consequence =
  { readonly kind: "missingValue" | "partialResult"; readonly name: string; readonly line: number } | Waiter;

export function consequenceOf(handler: Handler): Consequence | undefined {
  const at = (kind: "missingValue" | "partialResult", node: Node | undefined) =>
    node && { kind, name: lastName(node) ?? "await …", line: node.loc.start.line };
  return (
    abandonedWaiter(handler) ??
    at("missingValue", useOfMissingValue(handler)) ??
    at("partialResult", partialResult(handler))
  );
}
