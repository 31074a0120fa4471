import {
  branchTestedBy,
  firstOfElseIfChain,
  leavesWhenTaken,
  sequenceStart,
  type Branch,
} from "../../analysis/code/branches.js";
import { resolve, variableOf, writesTo } from "../../analysis/code/variables.js";
import { ancestryOf, builtinError, classOf, instanceTestsIn, type ClassInfo } from "../../analysis/errors/classes.js";
import { anyInChain } from "../../analysis/errors/families.js";
import type { Ast, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { dottedName, memberChain } from "../../core/names.js";
import { enclosingBoundary, firstIndexFrom, siblingsOf } from "../../core/syntax.js";

/** An `instanceof` test of an error class, anywhere in the file. */
export interface ClassTest {
  readonly node: Ast.BinaryExpression;
  readonly errorClass: ClassInfo;
  /** Equal for two tests of the same variable or property. */
  readonly subject: string;
  readonly variable: Variable | undefined;
  readonly isProperty: boolean;
  readonly branch: Branch | undefined;
  /** Whether every instance of the class enters the branch. False for `e instanceof A && e.code === 1`. */
  readonly takesAll: boolean;
}

export const classTestsIn = cached((file: File): readonly ClassTest[] => {
  const tests = instanceTestsIn(file).flatMap((node) => {
    const { root, keys } = memberChain(node.left);
    if (root.type !== "Identifier" && root.type !== "ThisExpression") return [];
    const original = variableOf(file, resolve(file, root));
    const variable = original && reassignments(original).length === 0 ? original : variableOf(file, root);
    const subject = [variable?.identifiers[0]?.range[0] ?? file.sourceCode.getText(root), ...keys].join(".");
    return { node, subject, variable, isProperty: keys.length > 0 || !variable };
  });
  // Only a subject that is tested twice can have a shadowed test, and finding a class may ask the checker.
  const counts = new Map<string, number>();
  for (const { subject } of tests) counts.set(subject, (counts.get(subject) ?? 0) + 1);
  return tests.flatMap((test) => {
    const errorClass = counts.get(test.subject) === 1 ? undefined : classOf(file, test.node.right);
    if (!errorClass?.isError || hasOwnInstanceCheck(errorClass)) return [];
    const place = branchTestedBy(test.node);
    return { ...test, errorClass, branch: place?.branch, takesAll: place?.isSufficient ?? false };
  });
});

/** With `Symbol.hasInstance`, ancestry no longer says what `instanceof` matches. */
const hasOwnInstanceCheck = anyInChain((info) => {
  if (info.origin === "declared")
    return info.declared.type.getProperties().some(({ name }) => name.startsWith("__@hasInstance"));
  const isCheck = (member: Ast.ClassElement) => "key" in member && dottedName(member.key) === "Symbol.hasInstance";
  return info.origin === "source" && info.node.body.body.some(isCheck);
});

export interface ShadowedTest {
  readonly test: ClassTest;
  /** The earlier test that already matches everything that `test` could match. */
  readonly earlier: ClassTest;
}

/** The tests that can never match, found in one pass. A test shadows later ones up to the position `reachOf`. */
export function shadowedTestsIn(file: File): ShadowedTest[] {
  const inForce = new Map<string, Map<ClassInfo, ClassTest[]>>();
  const shadowed: ShadowedTest[] = [];
  for (const test of classTestsIn(file)) {
    const byClass = inForce.get(test.subject) ?? new Map<ClassInfo, ClassTest[]>();
    inForce.set(test.subject, byClass);
    const earlier = findEarlier(byClass, test);
    if (earlier) shadowed.push({ test, earlier });
    else if (test.takesAll)
      byClass.set(test.errorClass, [...(byClass.get(test.errorClass) ?? []).filter(reaches(test)), test]);
  }
  return shadowed;
}

function findEarlier(byClass: ReadonlyMap<ClassInfo, readonly ClassTest[]>, test: ClassTest): ClassTest | undefined {
  for (const ancestor of classAndAncestors(test.errorClass)) {
    const earlier = byClass.get(ancestor)?.find((candidate) => rulesOut(candidate, test));
    if (earlier) return earlier;
  }
  return undefined;
}

/** The class and its ancestors. A project's error class with an unknown ancestor is assumed to extend `Error`. */
export function* classAndAncestors(info: ClassInfo): Generator<ClassInfo> {
  for (const ancestor of ancestryOf(info)) {
    yield ancestor;
    if (ancestor.origin === "unknown" && info.origin === "source") yield builtinError();
  }
}

function reaches(later: ClassTest) {
  return ({ branch }: ClassTest) => branch !== undefined && later.node.range[0] < reachOf(branch);
}

/** The position up to which the code after a branch runs only if that branch was not taken. */
function reachOf(branch: Branch): number {
  if (branch.type === "SwitchCase") return branch.parent.range[1];
  const head = firstOfElseIfChain(branch);
  return leavesWhenTaken(branch) && siblingsOf(head) ? head.parent.range[1] : branch.range[1];
}

function rulesOut(earlier: ClassTest, later: ClassTest): boolean {
  const { branch, variable } = earlier;
  if (!branch || !reaches(later)(earlier) || enclosingBoundary(branch) !== enclosingBoundary(later.node)) return false;
  const end = branch.type === "SwitchCase" ? branch.range[1] : branch.consequent.range[1];
  if (later.node.range[0] < end) return false;

  // No other code runs between consecutive branches. Elsewhere a property may change, or a `case` fall through.
  if (later.branch && sequenceStart(later.branch) === sequenceStart(branch))
    return !variable || !isWrittenIn(variable, end, later.node.range[0], true);
  return (
    !earlier.isProperty &&
    branch.type !== "SwitchCase" &&
    !!variable &&
    !isWrittenIn(variable, end, reachOf(branch), false)
  );
}

const reassignments = cached((variable: Variable) =>
  writesTo(variable).flatMap(({ init, identifier }) => (init ? [] : identifier)),
);

function isWrittenIn(variable: Variable, start: number, end: number, isSameSequence: boolean): boolean {
  const writes = reassignments(variable);
  if (firstIndexFrom(writes, start) < firstIndexFrom(writes, end)) return true;
  const home = variable.identifiers[0] && enclosingBoundary(variable.identifiers[0]);
  return !isSameSequence && writes.some((write) => enclosingBoundary(write) !== home);
}
