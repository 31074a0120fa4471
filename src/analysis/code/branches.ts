import type { Ast, Node } from "../../core/ast.js";
import { cached, inherited } from "../../core/cache.js";
import { firstIndexFrom, nextStatement, previousStatement, withWrappers } from "../../core/syntax.js";
import { alwaysLeaves } from "./control-flow.js";

/** One condition and what it leads to: an `if`, a conditional expression, or a `case` of `switch (true)`. */
export type Branch = Ast.IfStatement | Ast.ConditionalExpression | Ast.SwitchCase;

interface TestedBranch {
  readonly branch: Branch;
  /** Whether the operand alone selects the branch: it is joined to the rest by `||`, not by `&&`. */
  readonly isSufficient: boolean;
}

/** The branch whose condition `operand` is part of. */
export const branchTestedBy = inherited<Node, TestedBranch | undefined>(
  (operand) => {
    const { parent } = withWrappers(operand);
    return parent?.type === "LogicalExpression" && parent.operator !== "??" ? parent : undefined;
  },
  (operand, outer) => {
    const condition = withWrappers(operand);
    const { parent } = condition;
    if (parent?.type === "LogicalExpression") {
      return outer && { branch: outer.branch, isSufficient: outer.isSufficient && parent.operator === "||" };
    }
    const isBranch =
      parent?.type === "IfStatement" ||
      parent?.type === "ConditionalExpression" ||
      (parent?.type === "SwitchCase" && isConditionCase(parent));
    return isBranch && parent.test === condition ? { branch: parent, isSufficient: true } : undefined;
  },
);

/** The branch that `branch` is the `else` of. */
function branchWithElse(branch: Branch): Branch | undefined {
  const { parent } = branch;
  return parent.type === branch.type && "alternate" in parent && parent.alternate === branch ? parent : undefined;
}

/** The first branch of the `else if` chain that `branch` is in. */
export const firstOfElseIfChain = inherited<Branch, Branch>(branchWithElse, (branch, head) => head ?? branch);

/** Whether the body of this `if`, and of each before it in its `else if` chain, always returns, throws or jumps. */
export const leavesWhenTaken = inherited<Branch, boolean>(
  branchWithElse,
  (branch, before = true) => before && branch.type === "IfStatement" && alwaysLeaves(branch.consequent),
);

/** The branch that is tried just before `branch`, with nothing run in between. */
function previousBranch(branch: Branch): Branch | undefined {
  if (branch.type === "SwitchCase")
    return branch.parent.cases[firstIndexFrom(branch.parent.cases, branch.range[0]) - 1];
  let previous = previousStatement(branch);
  if (previous?.type !== "IfStatement") return branchWithElse(branch);
  while (previous.alternate?.type === "IfStatement") previous = previous.alternate;
  return !previous.alternate && leavesWhenTaken(previous) ? previous : undefined;
}

/** The first branch of the run that `branch` is in: branches that are tried in turn until one is taken. */
export const sequenceStart = inherited<Branch, Branch>(previousBranch, (branch, start) => start ?? branch);

export const branchesOfSequence = cached((start: Branch): readonly Branch[] => {
  if (start.type === "SwitchCase") return start.parent.cases;
  const branches = [start];
  for (const branch of branches) {
    const next = branch.alternate ?? nextStatement(firstOfElseIfChain(branch));
    if ((next?.type === "IfStatement" || next?.type === "ConditionalExpression") && previousBranch(next) === branch)
      branches.push(next);
  }
  return branches;
});

/** Whether this is a `case` of `switch (true)`, whose test is a condition. */
export function isConditionCase(node: Ast.SwitchCase): node is Ast.SwitchCase & { test: Ast.Expression } {
  const { discriminant } = node.parent;
  return node.test !== null && isBoolean(discriminant) && discriminant.value;
}

export function isBoolean(node: Node): node is Ast.BooleanLiteral {
  return node.type === "Literal" && typeof node.value === "boolean";
}
