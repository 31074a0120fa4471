import { globalName } from "../../analysis/code/imports.js";
import { isLogCall } from "../../analysis/code/logs.js";
import { propertyWrites, type PropertyWrite } from "../../analysis/code/own-properties.js";
import { hasRole } from "../../analysis/code/roles.js";
import { conditionAround, isTested, useOf } from "../../analysis/code/value-uses.js";
import { readsOf, resolve } from "../../analysis/code/variables.js";
import { errorConstruction } from "../../analysis/errors/classes.js";
import { caughtExpressions, isCaughtError } from "../../analysis/handlers/caught-error.js";
import { guardedCodeHas, type NodeTest } from "../../analysis/handlers/guarded-code.js";
import {
  enclosingHandler,
  guardingHandler,
  handlerAt,
  handlersIn,
  type ErrorReceiver,
} from "../../analysis/handlers/handlers.js";
import { isDefinedByType } from "../../analysis/types/value-types.js";
import type { Ast, Node } from "../../core/ast.js";
import { cached, cachedInFile, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import {
  callOfCallee,
  closestStatement,
  contains,
  inOrder,
  isCall,
  isNullish,
  nodesIn,
  withWrappers,
} from "../../core/syntax.js";
import { replace, type Edit } from "../../fixes/edits.js";

/** The `response` of `e.response.status`: a property that may be missing, and is dereferenced with no test first. */
interface UnguardedPart {
  readonly key: string;
  /** The first read that no inner `try` guards. If that read does not throw, none will. */
  readonly first: Node;
  readonly reads: readonly Node[];
}

/** The properties that every error has. `[]` is a computed key and `...` a rest element, which could be anything. */
const alwaysPresent = /^(?:message|stack|name|constructor|__proto__|toString|hasOwnProperty|\[\]|\.\.\.)$/;

/** What is dereferenced before any test of the error: the error itself at `depth` 0, or its properties at 1. */
export function unguardedReads(receiver: ErrorReceiver, depth: 0 | 1): UnguardedPart[] {
  const paths = caughtExpressions(receiver);
  const candidates = [...paths]
    .filter(([node, path]) => path.length === depth && useOf(node) === "dereferenced")
    .flatMap(([node, [key = ""]]) => (alwaysPresent.test(key) ? [] : node));
  if (candidates.length === 0) return [];

  const { file, body } = receiver;
  const trustedFrom = [...paths.keys()].reduce((least, node) => Math.min(least, endOfCheck(receiver, node)), Infinity);
  const byKey = groupBy(inOrder(candidates), (node) => paths.get(node)?.[0] ?? "");
  return [...byKey].flatMap(([key, reads]) => {
    const first = reads.find((read) => {
      const guard = guardingHandler(file, read);
      return !guard || !contains(body, guard.node);
    });
    const isSafe =
      !first || first.range[1] > trustedFrom || isDefinedByType(file, first) || isKnownProperty(receiver, key);
    return isSafe ? [] : { key, first, reads };
  });
}

/** The offset after which reads are trusted, if this use tests, asserts or assigns to the error. Otherwise Infinity. */
function endOfCheck({ file }: ErrorReceiver, use: Node): number {
  const value = withWrappers(use);
  const { parent } = value;
  if (!parent) return Infinity;
  if (parent.type === "AssignmentExpression" && parent.left === value) return parent.range[1];
  if (parent.type === "BinaryExpression" && parent.operator !== "+") return parent.range[1];
  if (parent.type === "CallExpression" && isCheck(file, parent)) return parent.range[1];

  // `const kind = classify(error); if (kind === "http") …`: a test of a derived value counts as a test of the error.
  const holder = conditionAround(use) ?? closestStatement(use);
  return holder?.type === "VariableDeclaration" ? endOfFirstTestOfDeclared(file, holder) : endOfCondition(use);
}

const endOfFirstTestOfDeclared = cachedInFile(({ sourceCode }: File, declaration: Node) =>
  sourceCode
    .getDeclaredVariables(declaration)
    .flatMap(readsOf)
    .reduce((least, read) => Math.min(least, endOfCondition(read)), Infinity),
);

function endOfCondition(node: Node): number {
  return conditionAround(node)?.range[1] ?? Infinity;
}

function isCheck(file: File, call: Ast.CallExpression): boolean {
  const name = calleeName(call);
  const isAssertion = hasRole(file, call.callee, "assertsTruth") || /^(?:assert|ensure|expect)/.test(name ?? "");
  return isAssertion || hasRole(file, call.callee, "rethrows");
}

/** Whether errors are known to have this property: a handler in the file sets it, or it is `Promise.any`'s `errors`. */
function isKnownProperty(receiver: ErrorReceiver, key: string): boolean {
  if (keysSetByHandlers(receiver.file).has(key)) return true;
  const handler = handlerAt(receiver.file, receiver.node);
  return key === "errors" && handler !== undefined && guardedCodeHas(handler, isPromiseAny);
}

const keysSetByHandlers = cached((file: File) => {
  const nodes = handlersIn(file).flatMap(({ body }) =>
    nodesIn(file.sourceCode, body, (node) => handlerAt(file, node) !== undefined),
  );
  const isOnError = ({ node, target }: PropertyWrite) => {
    const handler = enclosingHandler(file, node);
    if (!handler) return false;
    return isCaughtError(handler, target) || errorConstruction(file, resolve(file, target)) !== undefined;
  };
  const writes = nodes.flatMap(propertyWrites).filter(isOnError);
  return new Set(writes.map(({ key }) => key));
});

const isPromiseAny: NodeTest = (file, node) => isCall(node) && globalName(file, node.callee) === "Promise.any";

/** Makes each link from a read onwards optional. Undefined where that would not compile, or would only move the failure elsewhere. */
export function readOptionally({ file, parameter }: ErrorReceiver, reads: readonly Node[]): Edit[] | undefined {
  const { sourceCode } = file;
  const type = parameter && "typeAnnotation" in parameter ? parameter.typeAnnotation : undefined;
  // A type that gains `undefined` may no longer fit where it is used.
  if (type && !/^:\s*any$/.test(sourceCode.getText(type))) return undefined;
  let proven: Node[] = [];
  const unproven = reads.filter((read) => {
    if (proven.some((branch) => contains(branch, read))) return false;
    proven = branchesBehind(chainFrom(read));
    return true;
  });
  const edits: Edit[] = [];
  for (const read of unproven) {
    const chain = chainFrom(read);
    const isCast = /\bas (?!any\b)|</.test(sourceCode.getText(read));
    if (read.parent?.type !== "MemberExpression" || isCast || !toleratesUndefined(file, chain)) return undefined;
    // An error that has a `response` may still have no `response.data`.
    for (let link = read; link !== chain && link.parent; link = link.parent) {
      if (link.parent.type !== "MemberExpression") continue;
      const token = sourceCode.getTokenAfter(link, ({ value }) => value !== ")");
      if (token && !link.parent.optional) edits.push(replace(token, link.parent.computed ? "?.[" : "?."));
    }
  }
  return edits;
}

/** The whole of `read.data.text()`, all of which a `?.` after `read` skips. */
function chainFrom(read: Node): Node {
  let chain = read;
  while (chain.parent?.type === "MemberExpression" ? chain.parent.object === chain : callOfCallee(chain))
    chain = chain.parent ?? chain;
  return withWrappers(chain);
}

/** `if (chain === 404 && a) b`: the code that runs only if `chain` has a value, and so needs no `?.` of its own. */
function branchesBehind(chain: Node): Node[] {
  const { parent } = chain;
  const isMatch =
    parent?.type === "BinaryExpression" &&
    /^(?:===?|[<>]=?)$/.test(parent.operator) &&
    parent.right.type === "Literal" &&
    !isNullish(parent.right);
  const branches: Node[] = [];
  let test = isMatch ? parent : chain;
  for (; test.parent?.type === "LogicalExpression" && test.parent.operator === "&&"; test = test.parent)
    if (test.parent.left === test) branches.push(test.parent.right);
  const owner = test.parent;
  const isBranch = owner?.type === "IfStatement" || owner?.type === "ConditionalExpression";
  return isBranch && owner.test === test ? [...branches, owner.consequent] : branches;
}

/** Whether the value is only tested, given a fallback or logged, at once or through a constant. */
function toleratesUndefined(file: File, start: Node): boolean {
  const values = new Set([start]);
  for (const node of values) {
    const value = withWrappers(node);
    const { parent } = value;
    if (!parent) return false;
    if (parent.type === "LogicalExpression" && parent.operator === "&&") values.add(parent);
    else if (isTested(value)) {
      // `"key" in undefined` throws.
      if (parent.type === "BinaryExpression" && parent.operator === "in") return false;
    } else if (parent.type === "VariableDeclarator" && parent.id.type === "Identifier" && !parent.id.typeAnnotation)
      for (const read of file.sourceCode.getDeclaredVariables(parent).flatMap(readsOf)) values.add(read);
    else if (carriesValue(file, parent)) values.add(parent);
    else if (useOf(value) !== "other" || !isLogCall(file, parent)) return false;
  }
  return true;
}

/** `{ status }`, `"Got " + status` or `JSON.stringify(data)`: this accepts `undefined`, so its own use decides. */
function carriesValue(file: File, node: Node): boolean {
  if (node.type === "CallExpression") return /^(?:String|JSON\.stringify)$/.test(globalName(file, node.callee) ?? "");
  return /^(?:Property|TemplateLiteral|(?:Object|Array|Binary|Await|Logical|Conditional)Expression)$/.test(node.type);
}
