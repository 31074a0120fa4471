import { branchesOfSequence, firstOfElseIfChain, leavesWhenTaken, type Branch } from "../../analysis/code/branches.js";
import { commentsBeside } from "../../analysis/code/comments.js";
import { alwaysLeaves } from "../../analysis/code/control-flow.js";
import type { ClassInfo } from "../../analysis/errors/classes.js";
import type { Ast } from "../../core/ast.js";
import { cached, cachedInFile, entryOf, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { replaceBetween, type Edit } from "../../fixes/edits.js";
import { endsLine, startsLine } from "../../fixes/style.js";
import { classAndAncestors, classTestsIn, type ClassTest } from "./shadowed-tests.js";

const testsByBranch = cached((file: File) => groupBy(classTestsIn(file), (test) => test.branch));

/** Moves the branches for subclasses before those for their bases. It sorts them all, so one pass is enough. */
export const reorderBranches = cachedInFile((file: File, start: Branch): Edit[] | undefined => {
  const branches = branchesOfSequence(start);
  const sorted = specificFirst(file, branches);
  if (!sorted) return undefined;
  const first = branches.findIndex((branch, index) => branch !== sorted[index]);
  const last = branches.findLastIndex((branch, index) => branch !== sorted[index]);
  const slots = branches.slice(first, last + 1);
  if (first < 0 || !canReorder(slots, branches[first - 1])) return undefined;
  if (slots.some((branch) => hasCommentAtElse(file, branch))) return undefined;
  return rewrite(file, slots, sorted.slice(first, last + 1));
});

function specificFirst(file: File, branches: readonly Branch[]): Branch[] | undefined {
  const testsOf = (branch: Branch) => testsByBranch(file).get(branch) ?? [];
  const firstBranchByClass = new Map<string, Map<ClassInfo, Branch>>();
  const branchesShadowing = ({ subject, errorClass }: ClassTest) =>
    [...classAndAncestors(errorClass)]
      .slice(1)
      .flatMap((ancestor) => firstBranchByClass.get(subject)?.get(ancestor) ?? []);

  const sorted: Branch[] = [];
  for (const branch of branches) {
    const blockers = new Set(testsOf(branch).flatMap(branchesShadowing));
    sorted.splice(blockers.size > 0 ? sorted.findIndex((other) => blockers.has(other)) : sorted.length, 0, branch);
    for (const { subject, errorClass } of testsOf(branch).filter(({ takesAll }) => takesAll)) {
      const byClass = entryOf(firstBranchByClass, subject, () => new Map<ClassInfo, Branch>());
      if (!byClass.has(errorClass)) byClass.set(errorClass, branch);
    }
  }
  // Branches that each test several classes may have no order that works.
  const position = new Map(sorted.map((branch, index) => [branch, index]));
  const isBlocked = (branch: Branch, index: number) =>
    testsOf(branch)
      .flatMap(branchesShadowing)
      .some((blocker) => (position.get(blocker) ?? 0) < index);
  return sorted.some(isBlocked) ? undefined : sorted;
}

function canReorder(slots: readonly Branch[], before: Branch | undefined): boolean {
  const fallsThrough = (branch: Branch | undefined) =>
    branch?.type === "SwitchCase" && !branch.consequent.some(alwaysLeaves);
  if (fallsThrough(before) || slots.some(fallsThrough)) return false;
  // `if (a) if (b) run();`: without braces, the inner `if` would capture an `else` that is moved after it.
  const mayCaptureElse = (branch: Branch) =>
    branch.type === "IfStatement" &&
    !/^(?:Block|Expression|Return|Throw|Break|Continue)Statement$/.test(branch.consequent.type);
  if (slots.some(mayCaptureElse)) return false;
  const isOneChain = new Set(slots.map(firstOfElseIfChain)).size === 1;
  return isOneChain || slots.every((branch) => branch.type === "SwitchCase" || leavesWhenTaken(branch));
}

/** A comment on either side of an `else` would not move, and would then describe the wrong branch. */
function hasCommentAtElse({ sourceCode }: File, branch: Branch): boolean {
  const { parent } = branch;
  if (parent.type !== "IfStatement" || parent.alternate !== branch) return false;
  return sourceCode.commentsExistBetween(parent.consequent, branch);
}

function rewrite(file: File, slots: readonly Branch[], sorted: readonly Branch[]): Edit[] {
  const { sourceCode } = file;
  const haveOwnLines = slots.every(
    (branch) => startsLine(file, branch) && !("alternate" in branch && branch.alternate) && endsLine(file, branch),
  );
  const rangeOf = (branch: Branch) => (haveOwnLines ? withComments(file, branch) : rangeWithoutElse(file, branch));

  let text = "";
  let position: number | undefined;
  slots.forEach((slot, index) => {
    const branch = sorted[index] ?? slot;
    const [start, end] = rangeOf(slot);
    const moved = sourceCode.text.slice(...rangeOf(branch));
    const needsSemicolon = !haveOwnLines && branch.type !== "ConditionalExpression" && lacksSemicolon(branch, moved);
    const isFollowed = !/^[ \t]*(?:\/\/|\r?\n)/.test(sourceCode.text.slice(end, end + 80));
    text += sourceCode.text.slice(position ?? start, start) + moved + (needsSemicolon && isFollowed ? ";" : "");
    position = end;
  });
  return slots[0] && position !== undefined ? [replaceBetween(rangeOf(slots[0])[0], position, text)] : [];
}

function lacksSemicolon(branch: Ast.IfStatement | Ast.SwitchCase, text: string): boolean {
  const last = branch.type === "SwitchCase" ? branch.consequent.at(-1) : branch.consequent;
  return last?.type !== "BlockStatement" && !text.endsWith(";");
}

/** The `if (a) { … }` of `if (a) { … } else …`, the `a ? b` of `a ? b : c`, or a whole `case`. */
function rangeWithoutElse({ sourceCode }: File, branch: Branch): Ast.Range {
  if (branch.type === "SwitchCase") return branch.range;
  if (branch.type === "IfStatement") return [branch.range[0], branch.consequent.range[1]];
  const colon = sourceCode.getTokenAfter(branch.consequent, ({ value }) => value === ":");
  return [branch.range[0], ((colon && sourceCode.getTokenBefore(colon)) ?? branch.consequent).range[1]];
}

function withComments(file: File, branch: Branch): Ast.Range {
  const { sourceCode } = file;
  const above = sourceCode.getCommentsBefore(branch).find((comment) => startsLine(file, comment));
  const beside = commentsBeside({ sourceCode }, branch).at(-1);
  return [(above ?? branch).range[0], (beside ?? branch).range[1]];
}
