import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import { globalName } from "./imports.js";
import { resolve } from "./variables.js";

/** The value of a constant numeric expression. */
export interface Constant {
  readonly value: number;
  /** Whether it is made of integers alone. `1e21` and `2.0` are written as approximations, and so are not. */
  readonly isInteger: boolean;
  /** Set on the one operation where integer arithmetic is first rounded. */
  readonly overflows?: boolean;
}

type Operation<Value> = (left: Value, right: Value) => Value;

/** Each operator on numbers and, where it can overflow, on exact integers. */
const operations: Readonly<Record<string, readonly [Operation<number>, Operation<bigint>?]>> = {
  "+": [(left, right) => left + right, (left, right) => left + right],
  "-": [(left, right) => left - right, (left, right) => left - right],
  "*": [(left, right) => left * right, (left, right) => left * right],
  "**": [(left, right) => left ** right, (left, right) => left ** right],
  "/": [(left, right) => left / right],
  "<<": [(left, right) => left << right],
};

const namedConstants = new Map<string | undefined, Constant>([
  ["Number.MAX_SAFE_INTEGER", { value: Number.MAX_SAFE_INTEGER, isInteger: true }],
  ["Number.MIN_SAFE_INTEGER", { value: Number.MIN_SAFE_INTEGER, isInteger: true }],
  ["Number.MAX_VALUE", { value: Number.MAX_VALUE, isInteger: false }],
  ["Number.POSITIVE_INFINITY", { value: Infinity, isInteger: false }],
  ["Infinity", { value: Infinity, isInteger: false }],
]);

const constantsIn = cached<File, Map<Node, Constant | undefined>>(() => new Map());

/** The number that `node` always is, through arithmetic and this file's constants. */
export function constantAt(file: File, node: Node): Constant | undefined {
  const root = resolve(file, node);
  const known = constantsIn(file);
  // A node is recorded as unknown before its operands are read, so that circular constants terminate.
  const pending: { node: Node; operands?: readonly Node[] }[] = [{ node: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.operands) {
      const values = next.operands.map((operand) => known.get(operand));
      known.set(next.node, compute(file, next.node, values));
    } else if (!known.has(next.node)) {
      known.set(next.node, undefined);
      const operands = operandsIn(file, next.node).map((operand) => resolve(file, operand));
      pending.push({ node: next.node, operands }, ...operands.map((operand) => ({ node: operand })));
    }
  }
  return known.get(root);
}

function operandsIn(file: File, node: Node): readonly Node[] {
  if (node.type === "BinaryExpression") return node.operator in operations ? [node.left, node.right] : [];
  if (node.type === "UnaryExpression") return node.operator === "-" ? [node.argument] : [];
  const isPower = node.type === "CallExpression" && calleeName(node) === "pow" && node.arguments.length === 2;
  return isPower && globalName(file, node.callee) === "Math.pow" ? node.arguments : [];
}

function compute(file: File, node: Node, [left, right]: readonly (Constant | undefined)[]): Constant | undefined {
  if (node.type === "Literal") {
    return typeof node.value === "number"
      ? { value: node.value, isInteger: /^0x|^[^.e]+$/i.test(node.raw) }
      : undefined;
  }
  if (node.type === "Identifier" || node.type === "MemberExpression") return namedConstants.get(globalName(file, node));
  if (node.type === "UnaryExpression") return left && { value: -left.value, isInteger: left.isInteger };

  const operator = node.type === "BinaryExpression" ? node.operator : "**";
  const [rounded, exact] = operations[operator] ?? [];
  if (!left || !right || !rounded) return undefined;
  const value = rounded(left.value, right.value);
  const hasIntegers = [left, right].every((operand) => operand.isInteger && Number.isInteger(operand.value));
  const isBeyondSafeRange = Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (!hasIntegers || !isBeyondSafeRange) return { value, isInteger: hasIntegers && Number.isInteger(value) };
  // `10 ** 24` is another way to write `1e24`.
  if (!exact || (operator === "**" && (left.value === 10 || right.value < 0))) return { value, isInteger: false };
  const overflows = !Number.isFinite(value) || BigInt(value) !== exact(BigInt(left.value), BigInt(right.value));
  return { value, isInteger: !overflows, overflows };
}
