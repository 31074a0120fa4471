import { effectOf } from "../analysis/code/effects.js";
import { isTestCode } from "../analysis/code/test-code.js";
import { mentionsCaughtError } from "../analysis/handlers/caught-error.js";
import { conditionsIn, evaluate, testsIn, testsInCondition, unmatchedError } from "../analysis/handlers/conditions.js";
import type { ErrorTest } from "../analysis/handlers/error-tests.js";
import { handlersIn, type Handler } from "../analysis/handlers/handlers.js";
import { followHandler } from "../analysis/handlers/paths.js";
import { passesFailureOn, recovers } from "../analysis/handlers/recovery.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import { nameList } from "../core/options.js";
import { offer } from "../fixes/policy.js";
import { reservedKinds } from "../known/error-classes.js";
import { throwsForBadInput } from "./no-catch-reserved-error/input-errors.js";
import { readWithFallback } from "./no-catch-reserved-error/optional-chains.js";
import { errorOfKind, kindsTestedBy } from "./no-catch-reserved-error/reserved-errors.js";

export default createRule({
  name: "no-catch-reserved-error",
  triggers: [handlersIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow recovering from errors that mean a bug or a broken runtime", preset: "recommended" },
    fixes: "unsafe",
    options: {
      reserved: nameList("More class names or error codes that must not be recovered from."),
      allow: nameList("Class names or error codes to take off the list."),
    },
    messages: {
      recovers: "Recovering from {{kind}} hides bugs. Prevent the error with a check, such as `a?.b` or an `if`.",
      check:
        "Read with `?.` and drop the `try`. Caution: the fallback is now also used when the last property is `null` or `undefined`.",
    },
  },
  check(context, file, options) {
    for (const handler of handlersIn(file)) {
      for (const { kind, test } of recoveries(handler, options)) {
        // Tests provoke such errors on purpose, in order to check them.
        if (isTestCode(file, handler.node)) continue;
        const edits = kind === "TypeError" ? readWithFallback(handler) : undefined;
        context.report({
          node: test.node.type === "SwitchCase" ? (test.node.test ?? test.node) : test.node,
          messageId: "recovers",
          data: { kind: kind.includes(" ") ? kind : `\`${kind}\`` },
          ...offer(context, { safety: "unsafe", messageId: "check", edits }),
        });
      }
    }
  },
});

/** One entry for each condition that singles out a reserved error which is then recovered from. */
function* recoveries(handler: Handler, { reserved, allow }: Record<"reserved" | "allow", string[]>) {
  const { file } = handler;
  const isReserved = (kind: string) => {
    if (allow.includes(kind)) return false;
    if (reserved.includes(kind)) return true;
    if (!reservedKinds.has(kind)) return false;
    return (kind !== "TypeError" && kind !== "RangeError") || !throwsForBadInput(handler, kind);
  };
  // `e.name === "InternalError"`: services use this name too, so only a class test surely means the engine's error.
  const isServiceErrorName = (test: ErrorTest, kind: string) =>
    kind === "InternalError" && test.kind !== "class" && !reserved.includes(kind);
  const reservedIn = (test: ErrorTest) =>
    kindsTestedBy(file, test, reserved).filter((kind) => !isServiceErrorName(test, kind) && isReserved(kind));
  const kinds = new Set(testsIn(handler).flatMap(reservedIn));
  if (kinds.size === 0) return;
  const reachedBy = new Map([...kinds].map((kind) => [kind, conditionsOnWayToRecovery(handler, kind, reserved)]));

  for (const condition of conditionsIn(handler)) {
    const tests = testsInCondition(handler, condition).filter(({ narrows }) => !narrows);
    const isSingledOut = (kind: string) =>
      reachedBy.get(kind)?.has(condition.type === "SwitchCase" ? (condition.test ?? condition) : condition) &&
      evaluate(handler, condition, errorOfKind(file, kind, reserved)) !== evaluate(handler, condition, unmatchedError);
    const [found] = tests.flatMap((test) =>
      reservedIn(test)
        .filter(isSingledOut)
        .map((kind) => ({ kind, test })),
    );
    if (found) yield found;
  }
}

/** The conditions that an error of this kind passes through. Empty unless it recovers in a way that others do not. */
function conditionsOnWayToRecovery(handler: Handler, kind: string, reserved: readonly string[]): Set<Node> {
  // `results.push({ passed: false, trace: e.stack })`: a test runner records a failed assertion, and hides nothing.
  const records = (step: Node) =>
    /assertion/i.test(kind) && effectOf(handler.file, step) === "work" && mentionsCaughtError(handler, step);
  const stopsAt = (step: Node) =>
    (passesFailureOn(handler, step) || records(step)) && step.type !== "VariableDeclaration";
  const paths = followHandler(handler, errorOfKind(handler.file, kind, reserved), stopsAt);
  const usual = followHandler(handler, unmatchedError, stopsAt);
  const shared = new Set([...usual.steps, ...usual.completions.map(({ node }) => node)]);
  const ownCompletions = paths.completions.filter(({ node }) => !shared.has(node));
  const hasOwnWork = ownCompletions.length === 0 && paths.steps.some((step) => !shared.has(step));
  return new Set(
    ownCompletions.some(recovers) || (hasOwnWork && paths.completions.some(recovers)) ? paths.conditions : [],
  );
}
