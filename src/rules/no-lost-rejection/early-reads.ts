import { isTestCode } from "../../analysis/code/test-code.js";
import { promiseKindOf } from "../../analysis/flow/rejections.js";
import type { Ast } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { keyName } from "../../core/names.js";
import { nodesOfType } from "../../core/node-index.js";
import { closest, isCall, unwrap } from "../../core/syntax.js";
import { insertAfter, insertBefore, type Edit } from "../../fixes/edits.js";
import { continuesPrevious } from "../../fixes/statements.js";

/** The members that are read from a promise, where its value was meant: `await load().rows`. */
export function earlyReadsIn(file: File): Ast.MemberExpression[] {
  return nodesOfType(file, "AwaitExpression")
    .flatMap(membersOfCalls)
    .filter((member) => {
      const key = keyName(member);
      if (key === undefined ? !member.computed : key in Promise.prototype) return false;
      // `await (load() as Query).rows`: a cast says that the author knows the type better.
      if (member.object !== unwrap(member.object)) return false;
      // `await load().should.be.rejected`: in tests, an assertion library may add members to every object.
      return promiseKindOf(file, member.object) === "native" && !isTestCode(file, member);
    });
}

/** The `a().b` of `await a().b.c()`. */
function membersOfCalls({ argument }: Ast.AwaitExpression): Ast.MemberExpression[] {
  const members = [];
  for (let part = unwrap(argument); part.type === "MemberExpression" || part.type === "CallExpression";) {
    const inner = unwrap(part.type === "MemberExpression" ? part.object : part.callee);
    if (part.type === "MemberExpression" && (isCall(inner) || inner.type === "ImportExpression")) members.push(part);
    part = inner;
  }
  return members;
}

const closestAwait = closest<Ast.AwaitExpression>(({ type }) => type === "AwaitExpression");

/** Turns `await a().b` into `(await a()).b`. In `await a().b()` the outer `await` stays, as `b` may be async too. */
export function awaitFirst(file: File, { object }: Ast.MemberExpression): Edit[] | undefined {
  const outer = closestAwait(object);
  if (!outer) return undefined;
  const isCalled = unwrap(outer.argument).type === "CallExpression";
  const followsAwait =
    outer.argument.range[0] === object.range[0] && file.sourceCode.getTokenBefore(object)?.value === "await";
  if (isCalled || !followsAwait) return [insertBefore(object, "(await "), insertAfter(object, ")")];
  const startsStatement = outer.parent.type === "ExpressionStatement";
  return startsStatement && continuesPrevious(file, outer, "(")
    ? undefined
    : [insertBefore(outer, "("), insertAfter(object, ")")];
}
