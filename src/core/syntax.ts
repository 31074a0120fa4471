import type { Ast, ClassNode, FunctionNode, Invocation, Node, SourceCode } from "./ast.js";
import { inherited } from "./cache.js";

/** Nodes that leave the value of their `expression` as it is. */
const wrappers = new Set([
  "ChainExpression",
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSInstantiationExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
  "TypeCastExpression",
]);

/** The expression inside any casts, `!` and optional-chain wrappers. */
export function unwrap(node: Node): Node {
  while (wrappers.has(node.type)) node = (node as Node & { expression: Node }).expression;
  return node;
}

/** The reverse of `unwrap`: the outermost node with the same value, whose parent is what uses it. */
export function withWrappers(node: Node): Node {
  while (node.parent && wrappers.has(node.parent.type)) node = node.parent;
  return node;
}

/** The call of which `node`, in any wrappers, is the callee. */
export function callOfCallee(node: Node): Ast.CallExpression | undefined {
  const callee = withWrappers(node);
  return callee.parent?.type === "CallExpression" && callee.parent.callee === callee ? callee.parent : undefined;
}

export function isFunction(node: Node | undefined): node is FunctionNode {
  const type = node?.type;
  return type === "ArrowFunctionExpression" || type === "FunctionExpression" || type === "FunctionDeclaration";
}

export function isCall(node: Node): node is Ast.CallExpression {
  return node.type === "CallExpression";
}

export function isInvocation(node: Node | undefined): node is Invocation {
  return node?.type === "CallExpression" || node?.type === "NewExpression";
}

export function isClass(node: Node | undefined): node is ClassNode {
  return node?.type === "ClassDeclaration" || node?.type === "ClassExpression";
}

/** Whether code inside `node` runs at another time, or for another caller, than the code around it. */
export function isBoundary(node: Node): boolean {
  return isFunction(node) || node.type === "ClassBody";
}

export function isLoop(node: Node): boolean {
  return /^(?:For(?:In|Of)?|(?:Do)?While)Statement$/.test(node.type);
}

export function contains(outer: Pick<Node, "range">, inner: Pick<Node, "range">): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

export function isUndefined(node: Node): boolean {
  const value = unwrap(node);
  if (value.type === "Identifier") return value.name === "undefined";
  return value.type === "UnaryExpression" && value.operator === "void" && value.argument.type === "Literal";
}

export function isNullish(node: Node): boolean {
  const value = unwrap(node);
  return isUndefined(value) || (value.type === "Literal" && value.raw === "null");
}

/** `closest` checks this many ancestors without its cache, since a short climb is cheaper than caching it. */
const shortClimb = 16;

/** Makes a lookup of the closest ancestor that passes `test`. Lookups share their work, so deep nesting stays linear. */
export function closest<Found extends Node>(
  test: (ancestor: Node, child: Node) => boolean,
): (node: Node) => Found | undefined {
  const shared = inherited<Node, Found | undefined>(
    (node) => (node.parent && !test(node.parent, node) ? node.parent : undefined),
    (node, above) => (node.parent && test(node.parent, node) ? (node.parent as Found) : above),
  );
  return (start) => {
    let node = start;
    for (let steps = 0; steps < shortClimb; steps++) {
      const { parent } = node;
      if (!parent || test(parent, node)) return (parent ?? undefined) as Found | undefined;
      node = parent;
    }
    return shared(node);
  };
}

/** The function or class body that `node` runs in, or undefined at the top level. */
export const enclosingBoundary = closest(isBoundary);

export function enclosingFunction(node: Node): FunctionNode | undefined {
  const boundary = enclosingBoundary(node);
  return isFunction(boundary) ? boundary : undefined;
}

/** `root` and its descendants in source order, without the insides of descendants that pass `isOpaque`. */
export function nodesIn(sourceCode: SourceCode, root: Node, isOpaque: (node: Node) => boolean = isBoundary): Node[] {
  const found: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    const keys = node === root || !isOpaque(node) ? (sourceCode.visitorKeys[node.type] ?? []) : [];
    for (let index = keys.length - 1; index >= 0; index--) pushChildren(pending, node, keys[index] ?? "");
  }
  return found;
}

/** Pushes the children that `node` has under `key` in reverse, so that they are popped in source order. */
export function pushChildren(stack: Node[], node: Node, key: string): void {
  const children = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[key];
  if (Array.isArray(children)) {
    for (let index = children.length - 1; index >= 0; index--) if (children[index]) stack.push(children[index] as Node);
  } else if (children) stack.push(children);
}

/** Whether there can be no statement inside `node`, other than in a function or class. */
export function holdsNoStatements({ type }: Node): boolean {
  return type !== "SwitchCase" && type !== "CatchClause" && (!type.endsWith("Statement") || simpleStatements.has(type));
}

const simpleStatements: ReadonlySet<string> = new Set(["ExpressionStatement", "ReturnStatement", "ThrowStatement"]);

/** The statements of a block, or a lone statement as a list of one. */
export function statementsOf(node: Node): readonly Node[] {
  return node.type === "BlockStatement" ? node.body : [node];
}

/** The statement list that contains `statement`. Undefined if it is the whole body of an `if`, loop or label. */
export function siblingsOf(statement: Node): readonly Node[] | undefined {
  const { parent } = statement;
  if (parent?.type === "SwitchCase") return parent.consequent;
  const holdsList = ["BlockStatement", "Program", "StaticBlock", "TSModuleBlock"].includes(parent?.type ?? "");
  return holdsList ? (parent as Node & { body: Node[] }).body : undefined;
}

/** The innermost statement or declaration that `node` is part of. */
export const closestStatement = closest(({ type }) => type.endsWith("Statement") || type === "VariableDeclaration");

export function previousStatement(node: Node): Node | undefined {
  const siblings = siblingsOf(node);
  return siblings?.[firstIndexFrom(siblings, node.range[0]) - 1];
}

export function nextStatement(statement: Node): Node | undefined {
  const siblings = siblingsOf(statement) ?? [];
  return siblings[firstIndexFrom(siblings, statement.range[1])];
}

/** The index of the first item that starts at or after `position`, in a list sorted by position. */
export function firstIndexFrom(items: readonly { readonly range: Readonly<Ast.Range> }[], position: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle]?.range[0] ?? Infinity) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items that start from `start` and before `end`, in a list sorted by position. */
export function itemsBetween<Item extends Pick<Node, "range">>(
  items: readonly Item[],
  start: number,
  end: number,
): Item[] {
  return items.slice(firstIndexFrom(items, start), firstIndexFrom(items, end));
}

/** The operands of a chain of one logical operator: `a || b || c` gives all three. */
export function operandsOf(node: Node, operator: "&&" | "||"): Node[] {
  const operands: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const value = unwrap(next);
    if (value.type === "LogicalExpression" && value.operator === operator) pending.push(value.right, value.left);
    else operands.push(value);
  }
  return operands;
}

/** Equal for two nodes that are the same code, whatever their spacing, comments and closing semicolon. */
export function codeOf(sourceCode: SourceCode, node: Node): string {
  const tokens = sourceCode.getTokens(node).map((token) => token.value);
  return tokens.join(" ").replace(/ ;$/, "");
}

/** A function's parameters, without TypeScript's `this`. */
export function realParameters({ params }: FunctionNode): readonly Ast.Parameter[] {
  return params[0]?.type === "Identifier" && params[0].name === "this" ? params.slice(1) : params;
}

export function hasSpread(list: readonly Node[]): boolean {
  return list.some(({ type }) => type === "SpreadElement");
}

/** Whether `node` has the form of an inline message: a literal, a template, or a binary expression like `a + b`. */
export function isInlineText({ type }: Node): boolean {
  return type === "Literal" || type === "TemplateLiteral" || type === "BinaryExpression";
}

/** The type that a name is declared with. */
export function annotationOf(name: Node | undefined): Ast.TypeNode | undefined {
  return name?.type === "Identifier" ? name.typeAnnotation?.typeAnnotation : undefined;
}

/** The node that a function's or class's doc comment precedes: for `() => {}`, all of `export const f = () => {}`. */
export function declarationAround(node: Node): Node {
  const isPartOf = /^(?:MethodDefinition|Property|Variable|Export|Assignment|Expression)/;
  while (node.parent && isPartOf.test(node.parent.type)) node = node.parent;
  return node;
}

/** Nodes, comments or edits, sorted by where they stand in the file. */
export function inOrder<Part extends { readonly range: readonly [number, number] }>(parts: readonly Part[]): Part[] {
  return parts.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
}
