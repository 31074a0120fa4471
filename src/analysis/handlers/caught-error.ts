import type { Node, Variable } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import { calleeName, identifierName, keyName, lastName } from "../../core/names.js";
import { contains, isNullish, itemsBetween, nodesIn, operandsOf, unwrap, withWrappers } from "../../core/syntax.js";
import { isNameOf } from "../code/roles.js";
import { bindingsOf, readsOf, variableOf, writesTo } from "../code/variables.js";
import type { ErrorReceiver } from "./handlers.js";

/** The keys that lead from the caught error to a value: none for the error itself, `["cause", "code"]` for that. */
export type Path = readonly string[];

/** Every expression that is the caught error or a part of it, through casts, constant aliases and destructuring. */
export const caughtExpressions = cached((handler: ErrorReceiver): ReadonlyMap<Node, Path> => {
  const { file, parameter } = handler;
  const paths = new Map<Node, Path>();
  const bindings = parameter && parameter.type !== "RestElement" ? bindingsOf(file, parameter) : [];
  const seen = new Set<Variable>();

  for (const { variable, path: variablePath } of bindings) {
    if (seen.has(variable)) continue;
    seen.add(variable);
    const validUntil = firstReassignment(variable);
    for (const read of readsOf(variable)) {
      if (read.range[0] >= validUntil) continue;
      const { node, path } = recordMemberAccesses(paths, read, variablePath);
      const { parent } = node;
      if (parent?.type !== "VariableDeclarator" || parent.init !== node) continue;
      for (const alias of bindingsOf(file, parent.id)) bindings.push({ ...alias, path: [...path, ...alias.path] });
    }
  }
  return paths;
});

/** Records `read` and the member accesses built on it, and returns the outermost of them. */
function recordMemberAccesses(paths: Map<Node, Path>, read: Node, readPath: Path): { node: Node; path: Path } {
  let path = readPath;
  for (let inner = read; ;) {
    paths.set(inner, path);
    const node = withWrappers(inner);
    const { parent } = node;
    if (parent?.type === "MemberExpression" && parent.object === node) path = [...path, keyName(parent) ?? "[]"];
    else if (!parent || path.length > 0 || !isNormalizing(parent, node)) return { node, path };
    inner = parent;
  }
}

/** `e instanceof Error ? e : …` or its negation, where `kept` is the second `e`: a real error passes unchanged. */
function isNormalizing(parent: Node, kept: Node): boolean {
  if (parent.type !== "ConditionalExpression") return false;
  const condition = unwrap(parent.test);
  const isNegated = condition.type === "UnaryExpression" && condition.operator === "!";
  const test = isNegated ? unwrap(condition.argument) : condition;
  return (
    kept === (isNegated ? parent.alternate : parent.consequent) &&
    test.type === "BinaryExpression" &&
    test.operator === "instanceof" &&
    lastName(test.right) === "Error" &&
    lastName(test.left) === lastName(kept)
  );
}

/** The position from which `variable` may hold something else. `e = e instanceof Error ? e : …` does not count. */
function firstReassignment(variable: Variable): number {
  for (const { identifier, init } of writesTo(variable)) {
    const { parent } = withWrappers(identifier);
    if (init || !parent || assignsDefault(parent, variable.name)) continue;
    const value = parent.type === "AssignmentExpression" ? unwrap(parent.right) : undefined;
    const isItself = (node: Node) => unwrap(node).type === "Identifier" && lastName(node) === variable.name;
    const kept = value?.type === "ConditionalExpression" ? [value.consequent, value.alternate].find(isItself) : value;
    if (!value || !kept || !isItself(kept) || (kept !== value && !isNormalizing(value, kept))) return parent.range[1];
  }
  return Infinity;
}

/** `e ??= …` or `if (!e) e = …`: the assignment runs only when there is no error to overwrite. */
function assignsDefault(write: Node, name: string): boolean {
  if (write.type !== "AssignmentExpression") return false;
  if (write.operator === "??=" || write.operator === "||=") return true;
  const testsForMissing = (test: Node) => {
    if (test.type === "UnaryExpression") return test.operator === "!" && identifierName(test.argument) === name;
    if (test.type !== "BinaryExpression" || !/^===?$/.test(test.operator)) return false;
    const isEmpty = isNullish(test.right) || (test.right.type === "Literal" && !test.right.value);
    return isEmpty && identifierName(test.left) === name;
  };
  const { parent: statement } = write;
  const ifBranch = statement.parent?.type === "BlockStatement" ? statement.parent : statement;
  const choice = ifBranch.parent;
  return (
    choice?.type === "IfStatement" &&
    choice.consequent === ifBranch &&
    operandsOf(choice.test, "||").every(testsForMissing)
  );
}

/** The path from the caught error to `node`, or undefined if `node` is no part of it. */
export function pathOf(handler: ErrorReceiver, node: Node): Path | undefined {
  return caughtExpressions(handler).get(unwrap(node));
}

export function isCaughtError(handler: ErrorReceiver, node: Node | undefined): boolean {
  return node !== undefined && pathOf(handler, node)?.length === 0;
}

export function isCaughtMessage(handler: ErrorReceiver, node: Node): boolean {
  return pathOf(handler, node)?.join() === "message";
}

/** Whether the caught error, or any part of it, is read somewhere in `node`. */
export function mentionsCaughtError(handler: ErrorReceiver, node: Node): boolean {
  const paths = caughtExpressions(handler);
  return paths.size > 0 && nodesIn(handler.file.sourceCode, node).some((inner) => paths.has(inner));
}

const propertiesRead = cached(
  (handler: ErrorReceiver) => new Set([...caughtExpressions(handler).values()].map(([key]) => key)),
);

/** Whether the handler reads or sets this property of the caught error. */
export function usesProperty(handler: ErrorReceiver, key: string): boolean {
  return propertiesRead(handler).has(key);
}

/**
 * Every expression whose value may contain the whole caught error: the error, `wrap(e)`, `{ e }`, and the local
 * variables set from those. Unlike `caughtExpressions`, this includes the doubtful cases.
 */
const expressionsHoldingError = cached((handler: ErrorReceiver): ReadonlySet<Node> => {
  const { file, parameter } = handler;
  const found = new Set<Node>();
  const holders = new Set<Variable>();
  const hold = (variable: Variable | undefined) => {
    if (!variable || holders.has(variable)) return;
    holders.add(variable);
    const validUntil = variable.identifiers[0] === parameter ? overwrittenAt(handler, variable) : Infinity;
    for (const read of itemsBetween(readsOf(variable), ...handler.body.range))
      if (read.range[0] < validUntil) found.add(read);
  };

  hold(parameter && variableOf(file, parameter.type === "RestElement" ? parameter.argument : parameter));
  for (const carrier of found) {
    const node = withWrappers(carrier);
    const { parent } = node;
    if (parent?.type === "VariableDeclarator") hold(variableOf(file, parent.id));
    else if (parent?.type === "AssignmentExpression" && parent.right === node) hold(variableOf(file, parent.left));
    else if (parent && mayContainChild(parent, node)) {
      found.add(parent);
      if (isPush(parent)) hold(variableOf(file, parent.callee.object));
    }
  }
  return found;
});

function isPush(node: Node): node is Node & { callee: { object: Node } } {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  return /^(?:push|unshift|add)$/.test(keyName(node.callee) ?? "");
}

/** The position where the parameter is unconditionally overwritten with a value that does not depend on it. */
function overwrittenAt(handler: ErrorReceiver, parameter: Variable): number {
  for (const { identifier } of writesTo(parameter)) {
    const { parent } = identifier;
    if (parent.type !== "AssignmentExpression" || parent.parent.parent !== handler.body) continue;
    if (!readsOf(parameter).some((read) => contains(parent, read))) return parent.range[1];
  }
  return Infinity;
}

function mayContainChild(parent: Node, child: Node): boolean {
  switch (parent.type) {
    case "CallExpression":
    case "NewExpression":
      return parent.callee !== child && !isNameOf("makesText", calleeName(parent));
    case "ConditionalExpression":
      return parent.test !== child;
    case "Property":
      return parent.value === child;
    default:
      return /^(?:SpreadElement|(?:Array|Object|Logical|Await|Sequence)Expression)$/.test(parent.type);
  }
}

/** Whether the value of `node` may be, wrap or contain the whole caught error. */
export function carriesCaughtError(handler: ErrorReceiver, node: Node): boolean {
  return expressionsHoldingError(handler).has(unwrap(node));
}
