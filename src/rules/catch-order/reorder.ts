import { armsOfRun, chainHead, leavesWhenTaken, type Arm } from "../../analysis/code/arms.js";
import { commentsBeside } from "../../analysis/code/comments.js";
import { alwaysLeaves } from "../../analysis/code/exits.js";
import type { ClassInfo } from "../../analysis/errors/classes.js";
import type { Ast } from "../../core/ast.js";
import { cached, cachedInFile, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { replaceBetween, type Edit } from "../../fixes/edits.js";
import { endsLine, startsLine } from "../../fixes/style.js";
import { classesTaking, classTestsIn, type ClassTest } from "./shadowed-tests.js";

const testsByArm = cached((file: File) => groupBy(classTestsIn(file), (test) => test.arm));

/** Puts the arms of a run in order, most specific first. It sorts the whole run, so that one pass is enough. */
export const sortRun = cachedInFile((file: File, start: Arm): Edit[] | undefined => {
  const arms = armsOfRun(start);
  const sorted = specificFirst(arms, (arm) => testsByArm(file).get(arm) ?? []);
  if (!sorted) return undefined;
  const first = arms.findIndex((arm, index) => arm !== sorted[index]);
  const last = arms.findLastIndex((arm, index) => arm !== sorted[index]);
  const slots = arms.slice(first, last + 1);
  if (first < 0 || !canTradePlaces(slots, arms[first - 1]) || slots.some((arm) => hasCommentAtElse(file, arm)))
    return undefined;
  return rewrite(file, slots, sorted.slice(first, last + 1));
});

function specificFirst(arms: readonly Arm[], testsOf: (arm: Arm) => readonly ClassTest[]): Arm[] | undefined {
  const takers = new Map<string, Map<ClassInfo, Arm>>();
  const takersOf = ({ subject, errorClass }: ClassTest) =>
    [...classesTaking(errorClass)].slice(1).flatMap((ancestor) => takers.get(subject)?.get(ancestor) ?? []);

  const sorted: Arm[] = [];
  for (const arm of arms) {
    const blockers = new Set(testsOf(arm).flatMap(takersOf));
    sorted.splice(blockers.size > 0 ? sorted.findIndex((other) => blockers.has(other)) : sorted.length, 0, arm);
    for (const { subject, errorClass } of testsOf(arm).filter(({ takesAll }) => takesAll)) {
      const byClass = takers.get(subject) ?? new Map<ClassInfo, Arm>();
      takers.set(subject, byClass.has(errorClass) ? byClass : byClass.set(errorClass, arm));
    }
  }
  // Arms that each test several classes may have no order that works.
  const position = new Map(sorted.map((arm, index) => [arm, index]));
  const isBlocked = (arm: Arm, index: number) =>
    testsOf(arm)
      .flatMap(takersOf)
      .some((taker) => (position.get(taker) ?? 0) < index);
  return sorted.some(isBlocked) ? undefined : sorted;
}

function canTradePlaces(slots: readonly Arm[], before: Arm | undefined): boolean {
  const fallsThrough = (arm: Arm | undefined) => arm?.type === "SwitchCase" && !arm.consequent.some(alwaysLeaves);
  if (fallsThrough(before) || slots.some(fallsThrough)) return false;
  // Without braces, a nested `if` would capture the `else` that comes to follow it.
  const isOpenEnded = (arm: Arm) =>
    arm.type === "IfStatement" &&
    !/^(?:Block|Expression|Return|Throw|Break|Continue)Statement$/.test(arm.consequent.type);
  const isOneChain = new Set(slots.map(chainHead)).size === 1;
  return (
    !slots.some(isOpenEnded) && (isOneChain || slots.every((arm) => arm.type === "SwitchCase" || leavesWhenTaken(arm)))
  );
}

/** A comment on either side of an `else` would stay behind, and describe the wrong arm. */
function hasCommentAtElse({ sourceCode }: File, arm: Arm): boolean {
  const { parent } = arm;
  return (
    parent.type === "IfStatement" && parent.alternate === arm && sourceCode.commentsExistBetween(parent.consequent, arm)
  );
}

function rewrite(file: File, slots: readonly Arm[], sorted: readonly Arm[]): Edit[] {
  const { sourceCode } = file;
  const haveOwnLines = slots.every(
    (arm) => startsLine(file, arm) && !("alternate" in arm && arm.alternate) && endsLine(file, arm),
  );
  const rangeOf = (arm: Arm) => (haveOwnLines ? withComments(file, arm) : bareRange(file, arm));

  let text = "";
  let position: number | undefined;
  slots.forEach((slot, index) => {
    const arm = sorted[index] ?? slot;
    const [start, end] = rangeOf(slot);
    const moved = sourceCode.text.slice(...rangeOf(arm));
    const needsSemicolon = !haveOwnLines && arm.type !== "ConditionalExpression" && isUnterminated(arm, moved);
    const isFollowed = !/^[ \t]*(?:\/\/|\r?\n)/.test(sourceCode.text.slice(end, end + 80));
    text += sourceCode.text.slice(position ?? start, start) + moved + (needsSemicolon && isFollowed ? ";" : "");
    position = end;
  });
  return slots[0] && position !== undefined ? [replaceBetween(rangeOf(slots[0])[0], position, text)] : [];
}

function isUnterminated(arm: Ast.IfStatement | Ast.SwitchCase, text: string): boolean {
  const last = arm.type === "SwitchCase" ? arm.consequent.at(-1) : arm.consequent;
  return last?.type !== "BlockStatement" && !text.endsWith(";");
}

/** From the start of the arm to the end of what it leads to, without any `else`. */
function bareRange({ sourceCode }: File, arm: Arm): Ast.Range {
  if (arm.type === "SwitchCase") return arm.range;
  if (arm.type === "IfStatement") return [arm.range[0], arm.consequent.range[1]];
  const colon = sourceCode.getTokenAfter(arm.consequent, ({ value }) => value === ":");
  return [arm.range[0], ((colon && sourceCode.getTokenBefore(colon)) ?? arm.consequent).range[1]];
}

function withComments(file: File, arm: Arm): Ast.Range {
  const { sourceCode } = file;
  const above = sourceCode.getCommentsBefore(arm).find((comment) => startsLine(file, comment));
  const beside = commentsBeside({ sourceCode }, arm).at(-1);
  return [(above ?? arm).range[0], (beside ?? arm).range[1]];
}
