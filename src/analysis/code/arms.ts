import type { Ast, Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import { firstIndexFrom, nextStatement, previousStatement, withWrappers } from "../../core/syntax.js";
import { alwaysLeaves } from "./exits.js";

/** One condition and what it leads to: an `if`, a conditional expression, or a `case` of `switch (true)`. */
export type Arm = Ast.IfStatement | Ast.ConditionalExpression | Ast.SwitchCase;

interface Place {
  readonly arm: Arm;
  /** Whether the operand alone decides for the arm: it is joined to the rest by `||`, not by `&&`. */
  readonly isSufficient: boolean;
}

/** The arm whose condition `operand` is part of. */
export const placeOf = inherited<Node, Place | undefined>(
  (operand) => {
    const { parent } = withWrappers(operand);
    return parent?.type === "LogicalExpression" && parent.operator !== "??" ? parent : undefined;
  },
  (operand, outer) => {
    const condition = withWrappers(operand);
    const { parent } = condition;
    if (parent?.type === "LogicalExpression") {
      return outer && { arm: outer.arm, isSufficient: outer.isSufficient && parent.operator === "||" };
    }
    const isArm =
      parent?.type === "IfStatement" ||
      parent?.type === "ConditionalExpression" ||
      (parent?.type === "SwitchCase" && isConditionCase(parent));
    return isArm && parent.test === condition ? { arm: parent, isSufficient: true } : undefined;
  },
);

/** The arm that `arm` is the `else` of. */
function elseOf(arm: Arm): Arm | undefined {
  const { parent } = arm;
  return parent.type === arm.type && "alternate" in parent && parent.alternate === arm ? parent : undefined;
}

/** The first arm of the `else if` chain that `arm` is in. */
export const chainHead = inherited<Arm, Arm>(elseOf, (arm, head) => head ?? arm);

/** Whether this `if`, and each before it in its chain, leaves when taken. */
export const leavesWhenTaken = inherited<Arm, boolean>(
  elseOf,
  (arm, before = true) => before && arm.type === "IfStatement" && alwaysLeaves(arm.consequent),
);

/** The arm that is tried just before `arm`, with nothing run in between. */
function previousArm(arm: Arm): Arm | undefined {
  if (arm.type === "SwitchCase") return arm.parent.cases[firstIndexFrom(arm.parent.cases, arm.range[0]) - 1];
  let previous = previousStatement(arm);
  if (previous?.type !== "IfStatement") return elseOf(arm);
  while (previous.alternate?.type === "IfStatement") previous = previous.alternate;
  return !previous.alternate && leavesWhenTaken(previous) ? previous : undefined;
}

/** The first arm of the run that `arm` is in: arms that are tried in turn until one is taken. */
export const runStart = inherited<Arm, Arm>(previousArm, (arm, start) => start ?? arm);

export const armsOfRun = cached((start: Arm): readonly Arm[] => {
  if (start.type === "SwitchCase") return start.parent.cases;
  const arms = [start];
  for (const arm of arms) {
    const next = arm.alternate ?? nextStatement(chainHead(arm));
    if ((next?.type === "IfStatement" || next?.type === "ConditionalExpression") && previousArm(next) === arm)
      arms.push(next);
  }
  return arms;
});

/** Whether this is a `case` of `switch (true)`, whose test is a condition. */
export function isConditionCase(node: Ast.SwitchCase): node is Ast.SwitchCase & { test: Ast.Expression } {
  const { discriminant } = node.parent;
  return node.test !== null && isBoolean(discriminant) && discriminant.value;
}

export function isBoolean(node: Node): node is Ast.BooleanLiteral {
  return node.type === "Literal" && typeof node.value === "boolean";
}
