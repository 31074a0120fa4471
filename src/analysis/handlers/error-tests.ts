import type { Ast, Node } from "../../core/ast.js";
import { cached, entryOf } from "../../core/cache.js";
import { calleeName, calleeObject, stringValue } from "../../core/names.js";
import { isNullish, unwrap } from "../../core/syntax.js";
import { reformatters, textSearches } from "../../known/ecmascript.js";
import { globalName } from "../code/imports.js";
import { isNameOf } from "../code/roles.js";
import { convertedToText } from "../code/text.js";
import { alternativesOf } from "../code/values.js";
import { resolve } from "../code/variables.js";
import { pathOf, type Path } from "./caught-error.js";
import type { ErrorReceiver } from "./handlers.js";

/** A test that a handler makes on the caught error, such as `e instanceof TypeError` or `e.code === "ENOENT"`. */
export interface ErrorTest {
  /** The test expression, or the `case` of a `switch`. */
  readonly node: Node;
  /**
   * - `class`: `instanceof`.
   * - `value`: equality, a `case`, or membership of a list.
   * - `range`: `<`, `>` and the like.
   * - `text`: a search of the text, as with `includes` or a regular expression.
   * - `predicate`: any other call that is given the subject or made on it.
   * - `presence`: truthiness, `typeof`, `in`, or comparison with `null`.
   */
  readonly kind: "class" | "value" | "range" | "text" | "predicate" | "presence";
  /** The part of the error that is tested. `String(e)` counts as its `message`. */
  readonly subject: Path;
  /** The class, values or pattern that the subject is compared with. */
  readonly against: readonly Node[];
  /** Whether `node` is true for the errors that do not match, as with `!==`. */
  readonly negated: boolean;
  /** Whether every ordinary error matches, as with `e instanceof Error`, so that the test only narrows `unknown`. */
  readonly narrows: boolean;
}

const equalities = new Set(["===", "==", "!==", "!="]);
const orderings = new Set(["<", "<=", ">", ">="]);

/** The test that one operand of a condition, or one `case`, makes of the caught error. */
export function testOf(handler: ErrorReceiver, node: Node): ErrorTest | undefined {
  return entryOf(testsByNode(handler), node, () => readTest(handler, node));
}

const testsByNode = cached<ErrorReceiver, Map<Node, ErrorTest | undefined>>(() => new Map());

function readTest(handler: ErrorReceiver, node: Node): ErrorTest | undefined {
  if (node.type === "SwitchCase")
    return node.test ? equalityTest(handler, node, node.parent.discriminant, node.test) : undefined;
  if (node.type === "BinaryExpression") return binaryTest(handler, node);
  if (node.type === "CallExpression") return callTest(handler, node);
  const subject = pathOf(handler, node);
  return subject && test(node, "presence", subject, { narrows: isOnEveryError(subject) });
}

function test(node: Node, kind: ErrorTest["kind"], subject: Path, rest: Partial<ErrorTest> = {}): ErrorTest {
  return { node, kind, subject, against: [], negated: false, narrows: false, ...rest };
}

function isOnEveryError(subject: Path): boolean {
  return subject.length === 0 || ["message", "stack", "name"].includes(subject.join());
}

function binaryTest(handler: ErrorReceiver, node: Ast.BinaryExpression): ErrorTest | undefined {
  const { left, right, operator } = node;
  if (operator === "instanceof") {
    const subject = pathOf(handler, left);
    const narrows = subject?.length === 0 && /^(?:Error|Object)$/.test(globalName(handler.file, right) ?? "");
    return subject && test(node, "class", subject, { against: [right], narrows });
  }
  if (operator === "in") {
    const container = pathOf(handler, right);
    if (container) return test(node, "presence", container, { narrows: true });
    const subject = pathOf(handler, left);
    return subject && test(node, "predicate", subject);
  }
  if (!equalities.has(operator) && !orderings.has(operator)) return undefined;

  const search = indexTest(handler, node);
  if (search) return search;
  if (orderings.has(operator)) {
    const subject = pathOf(handler, left) ?? pathOf(handler, right);
    return subject && test(node, "range", subject);
  }
  const found = equalityTest(handler, node, left, right) ?? equalityTest(handler, node, right, left);
  return found && { ...found, negated: found.negated !== operator.startsWith("!") };
}

/** `text.indexOf("…") !== -1`, or a similar comparison of the result of `indexOf` or `search`. */
function indexTest(handler: ErrorReceiver, node: Ast.BinaryExpression): ErrorTest | undefined {
  const call = unwrap(node.left);
  if (call.type !== "CallExpression" || !/^(?:indexOf|search)$/.test(calleeName(call) ?? "")) return undefined;
  const found = callTest(handler, call);
  const comparison = `${node.operator} ${handler.file.sourceCode.getText(node.right)}`;
  return found && { ...found, node, negated: /^(?:===? -1|< 0|!==? 0)$/.test(comparison) };
}

function equalityTest(handler: ErrorReceiver, node: Node, tested: Node, other: Node): ErrorTest | undefined {
  const value = unwrap(tested);
  if (value.type === "UnaryExpression" && value.operator === "typeof") {
    const subject = pathOf(handler, value.argument);
    const type = stringValue(other);
    const narrows = subject?.length !== 0 || type === "object" || type === "undefined";
    return subject && test(node, "presence", subject, { narrows, negated: type === "undefined" });
  }
  const subject = subjectOf(handler, value);
  if (!subject) return undefined;
  if (isNullish(other)) return test(node, "presence", subject, { negated: true, narrows: isOnEveryError(subject) });
  if (subject.at(-1) === "constructor") return test(node, "class", subject.slice(0, -1), { against: [other] });
  return test(node, "value", subject, { against: [other] });
}

function callTest(handler: ErrorReceiver, call: Ast.CallExpression): ErrorTest | undefined {
  const name = calleeName(call) ?? "";
  const object = calleeObject(call);
  const searched = object && subjectOf(handler, object);
  if (searched) {
    const narrows = name === "hasOwnProperty";
    return test(call, textSearches.has(name) ? "text" : "predicate", searched, { against: call.arguments, narrows });
  }

  const subject = call.arguments.map((argument) => subjectOf(handler, argument)).find(Boolean);
  if (!subject) return undefined;
  if (object && /^(?:test|exec)$/.test(name)) {
    return test(call, "text", subject.length > 0 ? subject : ["message"], { against: [object] });
  }
  const members = object && /^(?:includes|has|indexOf)$/.test(name) ? listMembers(handler, object) : undefined;
  if (members) return test(call, "value", subject, { against: members });
  // `isError(e)` matches any error, but `isError(e, "TIMEOUT")` tests for one kind.
  const fitsAnyError = isNameOf("fitsAnyError", name) && (call.arguments.length === 1 || name.startsWith("has"));
  return test(call, "predicate", subject, { narrows: subject.length === 0 && fitsAnyError });
}

function listMembers({ file }: ErrorReceiver, node: Node): Node[] | undefined {
  const value = resolve(file, node);
  const list = value.type === "NewExpression" && value.arguments[0] ? resolve(file, value.arguments[0]) : value;
  return list.type === "ArrayExpression" ? list.elements.filter((element) => element !== null) : undefined;
}

/** Like `pathOf`, but also looks through conversions and defaults, as in `String(e.code ?? "").toLowerCase()`. */
function subjectOf(handler: ErrorReceiver, start: Node): Path | undefined {
  let isText = false;
  const seen = new Set<Node>();
  for (let node: Node | undefined = unwrap(start); node && !seen.has(node);) {
    seen.add(node);
    const path = pathOf(handler, node);
    if (path) return isText && path.length === 0 ? ["message"] : path;
    const text = textSource(handler, node);
    isText ||= text !== undefined;
    const next: Node = text ?? alternativesOf(node)[0] ?? resolve(handler.file, node);
    node = unwrap(next);
  }
  return undefined;
}

function textSource({ file }: ErrorReceiver, node: Node): Node | undefined {
  if (node.type === "TemplateLiteral") return node.expressions.length === 1 ? node.expressions[0] : undefined;
  if (node.type !== "CallExpression") return undefined;
  if (reformatters.has(calleeName(node) ?? "")) return calleeObject(node);
  return convertedToText(file, node);
}
