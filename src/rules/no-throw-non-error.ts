import { isTestCode } from "../analysis/code/test-code.js";
import { alternativesOf, isLogicalAssignment } from "../analysis/code/values.js";
import { resolve } from "../analysis/code/variables.js";
import { classOf, describeClass, instanceTestsIn, type ClassInfo } from "../analysis/errors/classes.js";
import { nonErrorAt, type NonError } from "../analysis/errors/non-errors.js";
import { heldRejectionsIn, raiseAt, raisesIn, type Raise } from "../analysis/errors/raises.js";
import { isCaughtError } from "../analysis/handlers/caught-error.js";
import { testsIn } from "../analysis/handlers/conditions.js";
import { enclosingHandler, handlersIn } from "../analysis/handlers/handlers.js";
import { stacklessCopiesIn } from "../analysis/handlers/stackless-copies.js";
import type { Node } from "../core/ast.js";
import { cached } from "../core/cache.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { lastName } from "../core/names.js";
import { unwrap } from "../core/syntax.js";
import { convertToError } from "../fixes/new-errors.js";
import { offer } from "../fixes/policy.js";

export default createRule({
  name: "no-throw-non-error",
  triggers: [raisesIn, heldRejectionsIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow raising a value that is not an error", preset: "recommended" },
    fixes: "unsafe",
    messages: {
      value: "This {{kind}} is not an error, so it has no `stack`. Raise `new Error(…)`.",
      list: "This array is not an error, so it has no `stack`. Raise `new AggregateError(errors, message)`.",
      instance: "Instances of {{errorClass}} are not errors, so they have no `stack`. Give the class `extends Error`.",
      class: "This raises {{errorClass}} itself, which has no message or stack. Raise `new {{name}}(…)`.",
      convert: "Raise `new Error(…)`. Caution: handlers that expect this value now get an error.",
    },
  },
  check(context, file) {
    for (const raise of [...raisesIn(file), ...heldRejectionsIn(file)]) {
      for (const { node, found } of nonErrorsOf(file, raise)) {
        // Tests throw odd values on purpose, to check that the code survives them or to mock code that throws them.
        if (isTestCode(file, raise.node)) continue;
        if ("info" in found) {
          if (isControlFlowClass(found.info)) continue;
          const place = node.type === "NewExpression" ? node.callee : node;
          const data = { errorClass: describeClass(found.info), name: lastName(node) ?? "Error" };
          context.report({ node: place, messageId: found.kind, data });
          continue;
        }
        const edits = isReplaceable(raise, node) && !isTestedFor(file, node) ? convertToError(file, node) : undefined;
        context.report({
          node,
          messageId: found.kind === "array" ? "list" : "value",
          data: { kind: found.kind === "empty value" ? "`null` or `undefined` value" : found.kind },
          ...offer(context, { safety: "unsafe", messageId: "convert", edits }),
        });
      }
    }
  },
});

/** The raised value if it is never an error. Otherwise its branches that are not errors: `"x"` in `throw e ?? "x"`. */
function nonErrorsOf(file: File, { node: place, value }: Raise): { node: Node; found: NonError }[] {
  const handler = enclosingHandler(file, place);
  // `catch (e) { throw e; }`: the value was chosen elsewhere.
  if (handler && isCaughtError(handler, value)) return [];
  const whole = nonErrorAt(file, value);
  const faults = whole
    ? [{ node: value, found: whole }]
    : branchesOf(value).flatMap((node) => {
        const found = nonErrorAt(file, node);
        return found ? { node, found } : [];
      });
  if (faults.length === 0) return [];
  // `catch (e) { throw e.message; }`: no-broken-stack reports a stackless copy of the caught error.
  return handler && raiseAt(file, place) && stacklessCopiesIn(handler, value).length > 0 ? [] : faults;
}

function branchesOf(value: Node): Node[] {
  const choicesOf = (node: Node) =>
    node.type === "AssignmentExpression" && isLogicalAssignment(node) ? [node.right] : alternativesOf(node);
  const branches: Node[] = [];
  const pending = choicesOf(unwrap(value));
  for (const node of pending) {
    const inner = choicesOf(unwrap(node));
    if (inner.length === 0) branches.push(node);
    else pending.push(...inner);
  }
  return branches;
}

/** Whether an error can take the place of `node` without changing which alternative is raised, or what is stored. */
function isReplaceable({ value }: Raise, node: Node): boolean {
  if (node === value) return true;
  if (node.parent !== value) return false;
  return value.type === "ConditionalExpression" || (value.type === "LogicalExpression" && value.right === node);
}

/** The classes that the file tests for: with `instanceof` anywhere, or by `constructor` in a handler. */
const testedClasses = cached((file: File) => {
  const inHandlers = handlersIn(file)
    .flatMap(testsIn)
    .flatMap(({ kind, against }) => (kind === "class" ? against : []));
  return new Set(
    [...instanceTestsIn(file).map(({ right }) => right), ...inHandlers].map((node) => classOf(file, node)),
  );
});

/** `throw new Break()` with `e instanceof Break` in the same file: the class is for control flow, not for errors. */
function isControlFlowClass(info: ClassInfo): boolean {
  return !info.isError && !/(?:Error|Exception)$/.test(info.name ?? "") && testedClasses(info.file).has(info);
}

/** The constants that handlers in this file compare the caught value with. */
const testedValues = cached(
  (file: File) =>
    new Set(
      handlersIn(file)
        .flatMap(testsIn)
        .filter(({ kind, subject }) => kind === "value" && subject.length === 0)
        .flatMap(({ against }) => against.map((node) => identityOf(file, node))),
    ),
);

/** `throw "stop"` with `if (e === "stop")` in a handler: the test would stop matching if the value became an error. */
function isTestedFor(file: File, node: Node): boolean {
  return testedValues(file).has(identityOf(file, node));
}

function identityOf(file: File, node: Node): unknown {
  const value = resolve(file, node);
  return value.type === "Literal" ? value.value : value;
}
