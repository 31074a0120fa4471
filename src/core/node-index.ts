import type { TSESLint } from "@typescript-eslint/utils";
import { errorName } from "../known/conventions.js";
import type { Ast, FunctionNode, Invocation, Node } from "./ast.js";
import { calleeName, lastName, moduleName, stringValue } from "./names.js";
import { unwrap } from "./syntax.js";

/**
 * The nodes that every analysis starts from, each list in traversal order. They are sifted as they are visited:
 * by the end of the traversal a node has left the processor's cache, and a second look costs many times more.
 */
export interface NodeIndex {
  readonly catchClauses: Ast.CatchClause[];
  /** The `try` statements that have a `finally`, and the `using` declarations. */
  readonly cleanUps: (Ast.TryStatement | Ast.VariableDeclaration)[];
  readonly throws: Ast.ThrowStatement[];
  readonly classes: (Ast.ClassDeclaration | Ast.ClassExpression)[];
  readonly asyncFunctions: FunctionNode[];
  /** The functions whose first parameter is named as an error. */
  readonly errorTakers: FunctionNode[];
  readonly instanceTests: Ast.BinaryExpression[];
  /** The shifts, and the sums, differences, products and powers that may be of two constants. */
  readonly arithmetic: (Ast.BinaryExpression | Ast.AssignmentExpression)[];
  readonly calls: Ast.CallExpression[];
  readonly constructions: Ast.NewExpression[];
  /** The constructions that are not thrown, returned or declared on the spot. */
  readonly looseConstructions: Ast.NewExpression[];
  /** The members of what a call returns, in an awaited expression: the `a().b` of `await a().b.c()`. */
  readonly awaitedMembers: Ast.MemberExpression[];
  /** The declarations and expressions that load a module. */
  readonly loads: { readonly source: string; readonly node: Node }[];
  /** What `callsNamed` and `constructionsNamed` read. */
  readonly watched: { readonly name: string; readonly node: Invocation; readonly type: string }[];
}

export function emptyIndex(): NodeIndex {
  return {
    catchClauses: [],
    cleanUps: [],
    throws: [],
    classes: [],
    asyncFunctions: [],
    errorTakers: [],
    instanceTests: [],
    arithmetic: [],
    calls: [],
    constructions: [],
    looseConstructions: [],
    awaitedMembers: [],
    loads: [],
    watched: [],
  };
}

export function indexingListeners(index: NodeIndex): TSESLint.RuleListener {
  const noteClass = (node: Ast.ClassDeclaration | Ast.ClassExpression) => index.classes.push(node);
  const noteFunction = (node: FunctionNode) => {
    const [first] = node.params;
    if (node.async) index.asyncFunctions.push(node);
    if (first?.type === "Identifier" && errorName.test(first.name)) index.errorTakers.push(node);
  };
  const noteOperation = (node: Ast.BinaryExpression | Ast.AssignmentExpression) => {
    if (node.operator === "instanceof") index.instanceTests.push(node);
    else if (isArithmetic(node)) index.arithmetic.push(node);
  };
  return {
    CatchClause: (node) => index.catchClauses.push(node),
    TryStatement: (node) => node.finalizer && index.cleanUps.push(node),
    VariableDeclaration: (node) => (node.kind === "using" || node.kind === "await using") && index.cleanUps.push(node),
    ThrowStatement: (node) => index.throws.push(node),
    AwaitExpression: (node) => noteAwait(index, node),
    ImportDeclaration: (node) => noteLoad(index, node, node.source),
    ImportExpression: (node) => noteLoad(index, node, node.source),
    TSExternalModuleReference: (node) => noteLoad(index, node.parent, node.expression),
    ClassDeclaration: noteClass,
    ClassExpression: noteClass,
    ArrowFunctionExpression: noteFunction,
    FunctionDeclaration: noteFunction,
    FunctionExpression: noteFunction,
    BinaryExpression: noteOperation,
    AssignmentExpression: noteOperation,
    CallExpression(node) {
      index.calls.push(node);
      watch(index, node);
    },
    NewExpression(node) {
      const { type } = node.parent;
      index.constructions.push(node);
      if (type !== "ThrowStatement" && type !== "ReturnStatement" && type !== "VariableDeclarator")
        index.looseConstructions.push(node);
      watch(index, node);
    },
  };
}

export const shiftOperators: ReadonlySet<string> = new Set(["<<", ">>", ">>>", "<<=", ">>=", ">>>="]);

function isArithmetic({ operator, left, right }: Ast.BinaryExpression | Ast.AssignmentExpression): boolean {
  if (operator !== "+" && operator !== "-" && operator !== "*" && operator !== "**")
    return shiftOperators.has(operator);
  return mayBeConstant(left) && mayBeConstant(right);
}

function mayBeConstant(node: Node): boolean {
  if (node.type === "Literal") return typeof node.value === "number";
  if (node.type === "MemberExpression") return lastName(node.object) === "Number";
  return node.type === "CallExpression" ? calleeName(node) === "pow" : node.type !== "TemplateLiteral";
}

function noteAwait({ awaitedMembers }: NodeIndex, { argument }: Ast.AwaitExpression): void {
  for (let part = unwrap(argument); part.type === "MemberExpression" || part.type === "CallExpression";) {
    const inner = unwrap(part.type === "MemberExpression" ? part.object : part.callee);
    if (part.type === "MemberExpression" && (inner.type === "CallExpression" || inner.type === "ImportExpression"))
      awaitedMembers.push(part);
    part = inner;
  }
}

function noteLoad({ loads }: NodeIndex, node: Node, specifier: Node | undefined): void {
  const source = stringValue(specifier);
  if (source !== undefined) loads.push({ source: moduleName(source), node });
}

/** The names that some analysis looks up. Indexing every name would cost more than most rules do. */
const watchedNames = new Set<string>();

function watch(index: NodeIndex, node: Invocation): void {
  const name = calleeName(node);
  if (name === "require") noteLoad(index, node, node.arguments[0]);
  else if (name !== undefined && watchedNames.has(name)) index.watched.push({ name, node, type: node.type });
}

function lookupOf<Found extends Invocation>(type: `${Found["type"]}` | undefined, names: readonly string[]) {
  for (const name of names) watchedNames.add(name);
  return ({ watched }: NodeIndex): Found[] => {
    const found: Found[] = [];
    for (const entry of watched)
      if ((type ?? entry.type) === entry.type && names.includes(entry.name)) found.push(entry.node as Found);
    return found;
  };
}

/** Makes a lookup of the calls whose callee ends in one of `names`, as `a.b.catch()` does in "catch". Make it on load. */
export function callsNamed(...names: readonly string[]): (index: NodeIndex) => Ast.CallExpression[] {
  return lookupOf<Ast.CallExpression>("CallExpression", names);
}

/** The same for `new`. */
export function constructionsNamed(...names: readonly string[]): (index: NodeIndex) => Ast.NewExpression[] {
  return lookupOf<Ast.NewExpression>("NewExpression", names);
}

/** The same for both. */
export function invocationsNamed(...names: readonly string[]): (index: NodeIndex) => Invocation[] {
  return lookupOf<Invocation>(undefined, names);
}
