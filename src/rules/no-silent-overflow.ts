import { constantAt } from "../analysis/code/numbers.js";
import { outermostValue } from "../analysis/code/values.js";
import type { Node } from "../core/ast.js";
import { createRule } from "../core/create-rule.js";
import type { File } from "../core/file.js";
import { calleeName, declaredName, keyName, lastName } from "../core/names.js";
import { nodesOfType } from "../core/node-index.js";
import { enclosingFunction, isInvocation, unwrap, withWrappers } from "../core/syntax.js";
import { abortDelaysIn, clockReadsIn, timerDelaysIn, timersIn, timestampsIn } from "./no-silent-overflow/clocks.js";
import { hugeOperationsIn } from "./no-silent-overflow/huge-constants.js";

const shiftOperators = new Set(["<<", ">>", ">>>", "<<=", ">>=", ">>>="]);

const longestDelay = 2 ** 31 - 1;
/** Above this, `AbortSignal.timeout` throws in Node. */
const longestAbortDelay = 2 ** 32 - 1;

export default createRule({
  name: "no-silent-overflow",
  triggers: [hugeOperationsIn, shiftsIn, timersIn, clockReadsIn],
  meta: {
    type: "problem",
    docs: { description: "Disallow constants that overflow without an error", preset: "correctness" },
    messages: {
      arithmetic:
        "This is past 2^53, where numbers skip integers, so it is silently rounded to {{value}}. Use BigInt, as in `2n ** 64n - 1n`.",
      shift:
        "A shift works on 32 bits, so this shifts by {{actual}}, not by {{count}}. Use BigInt, or multiply or divide by `2 ** {{count}}`.",
      delay:
        "A delay of {{value}} ms fires early, usually at once: a timer holds at most `2 ** 31 - 1` ms, about 24.8 days. Wait in shorter steps.",
      abortDelay:
        "In Node, a timeout of {{value}} ms {{outcome}}: it holds at most `2 ** 31 - 1` ms, about 24.8 days. Shorten it, or pass no signal.",
      timestamp:
        "`{{operator}}` cuts the current time to 32 bits, and it needs 41, so the result is wrong. Use plain arithmetic, as in `Math.floor(time / 1000)`.",
    },
  },
  check(context, file) {
    for (const node of hugeOperationsIn(file)) {
      const { value = 0, overflows } = constantAt(file, node) ?? {};
      if (!overflows || isScaleFactor(node)) continue;
      const data = { value: Math.abs(value) < 1e21 ? BigInt(value) : value };
      context.report({ node, messageId: "arithmetic", data });
    }
    for (const node of shiftsIn(file)) {
      if (!shiftsBy32OrMore(file, node)) continue;
      const count = constantAt(file, node.right)?.value ?? 0;
      context.report({ node, messageId: "shift", data: { count, actual: count & 31 } });
    }
    for (const node of timerDelaysIn(file)) {
      const value = constantAt(file, node)?.value ?? 0;
      if (value > longestDelay) context.report({ node, messageId: "delay", data: { value } });
    }
    for (const node of abortDelaysIn(file)) {
      const value = constantAt(file, node)?.value ?? 0;
      const outcome = value > longestAbortDelay ? "throws a `RangeError`" : "aborts at once";
      if (value > longestDelay) context.report({ node, messageId: "abortDelay", data: { value, outcome } });
    }
    for (const timestamp of timestampsIn(file)) {
      const cut = truncationOf(file, withWrappers(timestamp));
      if (!cut || needsOnlyLowBits(cut.node)) continue;
      context.report({ node: cut.node, messageId: "timestamp", data: { operator: cut.operator } });
    }
  },
});

function shiftsIn(file: File) {
  const operations = [...nodesOfType(file, "BinaryExpression"), ...nodesOfType(file, "AssignmentExpression")];
  return operations.filter(({ operator }) => shiftOperators.has(operator));
}

/** `x / (2 ** 64 - 1)` or `Math.random() * (2 ** 64 - 1)`: in floating-point scaling, the last digits do not matter. */
function isScaleFactor(node: Node): boolean {
  const { parent } = withWrappers(node);
  if (parent?.type !== "BinaryExpression") return false;
  if (parent.operator !== "*") return parent.operator === "/" && unwrap(parent.right) === node;
  const calls = (name: RegExp, part: Node) => part.type === "CallExpression" && name.test(calleeName(part) ?? "");
  return (
    calls(/^(?:floor|ceil|round|trunc)$/, parent.parent) ||
    [parent.left, parent.right].some((factor) => calls(/^random$/, factor))
  );
}

function shiftsBy32OrMore(file: File, { right }: { right: Node }): boolean {
  const count = right.type === "Literal" ? right : constantAt(file, right);
  return typeof count?.value === "number" && count.value >= 32;
}

/** `~~time`, `time | 0` or `time >> 1`: these truncate to 32 bits implicitly. An explicit mask does not count. */
function truncationOf(file: File, node: Node): { node: Node; operator: string } | undefined {
  const { parent } = node;
  if (parent?.type === "UnaryExpression") {
    const outer = parent.parent;
    const isDouble = parent.operator === "~" && outer.type === "UnaryExpression" && outer.operator === "~";
    return isDouble ? { node: outer, operator: "~~" } : undefined;
  }
  if (parent?.type !== "BinaryExpression") return undefined;
  const { operator, left, right } = parent;
  const cuts = shiftOperators.has(operator)
    ? left === node && !shiftsBy32OrMore(file, parent)
    : operator === "|" && constantAt(file, left === node ? right : left)?.value === 0;
  return cuts ? { node: parent, operator } : undefined;
}

const seedOrHashName = /seed|hash|rand|rng|nonce|salt|entropy|mulberry|xorshift/i;

/** `(Date.now() | 0) ^ salt` or `const seed = Date.now() | 0`: a mask, a hash or a seed needs only the low bits. */
function needsOnlyLowBits(cut: Node): boolean {
  const { parent } = outermostValue(cut);
  if (parent?.type === "BinaryExpression" && ["&", "^", "%"].includes(parent.operator)) return true;
  const owner = enclosingFunction(cut);
  return [parent && receivingName(parent), owner && declaredName(owner)].some((name) =>
    seedOrHashName.test(name ?? ""),
  );
}

function receivingName(node: Node): string | undefined {
  if (node.type === "VariableDeclarator") return lastName(node.id);
  if (node.type === "AssignmentExpression" || node.type === "AssignmentPattern") return lastName(node.left);
  return isInvocation(node) ? calleeName(node) : keyName(node);
}
