import type { Ast } from "../../core/ast.js";
import type { Fix } from "../../fixes/policy.js";

export interface DeadHandler {
  readonly loc: Ast.SourceLocation;
  readonly messageId: "missing" | "called" | "noFunction" | "uncalled" | "arity" | "event" | "method" | "neverGiven";
  readonly name?: string | undefined;
  readonly fixes: readonly Fix<"defer" | "pass" | "addNext" | "listen" | "move">[];
}
