import { annotatedResultOf } from "../../analysis/code/annotated-results.js";
import { effectOf } from "../../analysis/code/effects.js";
import { parameterOwner } from "../../analysis/code/functions.js";
import { isContinuation } from "../../analysis/code/promises.js";
import { isNameOf } from "../../analysis/code/roles.js";
import { isTypeScript } from "../../analysis/code/target.js";
import { constantValue, readsOf, variableOf } from "../../analysis/code/variables.js";
import { isPromiseResolve, promiseKindOf } from "../../analysis/flow/rejections.js";
import type { Ast, FunctionNode, Node, Variable } from "../../core/ast.js";
import { cached, cachedInFile, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName } from "../../core/names.js";
import { nodesOfType } from "../../core/node-index.js";
import { closest, enclosingFunction, holdsNoStatements, isBoundary, nodesIn } from "../../core/syntax.js";
import { isUnawaitedOnPurpose, returnedOrDroppedValuesOf } from "./unawaited.js";

type CleanUp = Ast.TryStatement | Ast.VariableDeclaration;

/** `try { return query(db); } finally { db.close(); }`: with no `await`, the clean-up runs before the work ends. */
interface EarlyCleanUp {
  readonly node: Node;
  readonly cleanUp: CleanUp;
  /** False for the result of a callback, which is a promise only for some callers. */
  readonly isKnown: boolean;
}

/** Each `try` that has a `finally`, and each `using` declaration. */
export const cleanUpsIn = cached((file: File): CleanUp[] =>
  nodesOfType(file, "TryStatement", "VariableDeclaration").filter((node) =>
    node.type === "TryStatement" ? node.finalizer : node.kind.endsWith("using"),
  ),
);

export function earlyCleanUpsIn(file: File): EarlyCleanUp[] {
  const owners = new Set(cleanUpsIn(file).flatMap((cleanUp) => enclosingFunction(cleanUp) ?? []));
  return [...owners].flatMap((owner) =>
    (owner.generator ? [] : nodesIn(file.sourceCode, owner.body, holdsNoStatements)).flatMap((statement) => {
      const isCovered = statement.type === "ReturnStatement" && closestScope(file)(statement) !== owner;
      const found = isCovered
        ? returnedOrDroppedValuesOf(statement).flatMap((node) => earlyCleanUpAt(file, owner, node) ?? [])
        : [];
      return found.filter(({ node }) => !isUnawaitedOnPurpose(file, statement, node));
    }),
  );
}

function earlyCleanUpAt(file: File, owner: FunctionNode, node: Node): EarlyCleanUp | undefined {
  // `Promise.resolve(value)` has no work left.
  const isKnown = promiseKindOf(file, node) !== undefined && !isPromiseResolve(file, node);
  if (!isKnown && !(owner.async && mayBeAsyncCallback(file, node))) return undefined;
  // `finally { depth--; }` in a function that is not async most often restores state for the synchronous part only.
  const harmfulEffects = isKnown && owner.async ? ["changes", "releases"] : ["releases"];
  const matters = (cleanUp: CleanUp) =>
    cleanUp.type === "TryStatement"
      ? harmfulEffects.includes(effectOfFinally(file, cleanUp))
      : isStillNeeded(file, cleanUp, node);

  for (let scope = closestScope(file)(node); scope && scope !== owner; scope = closestScope(file)(scope)) {
    const cleanUp = cleanUpsByScope(file)
      .get(scope)
      ?.findLast((one) => one.range[0] < node.range[0] && matters(one));
    if (cleanUp) return { node, cleanUp, isKnown };
  }
  return undefined;
}

/** Each clean-up, by the block or `catch` clause at whose end it runs. */
const cleanUpsByScope = cached((file: File) => {
  const scopes = new Map(
    groupBy<CleanUp, Node>(cleanUpsIn(file), (cleanUp) =>
      cleanUp.type === "TryStatement" ? cleanUp.block : cleanUp.parent,
    ),
  );
  for (const cleanUp of cleanUpsIn(file))
    if (cleanUp.type === "TryStatement" && cleanUp.handler) scopes.set(cleanUp.handler, [cleanUp]);
  return scopes;
});

const closestScope = cached((file: File) => closest((node) => isBoundary(node) || cleanUpsByScope(file).has(node)));

/** `return callback();`: whether `node` calls a parameter that may return a promise, as far as its type says. */
function mayBeAsyncCallback(file: File, node: Node): boolean {
  if (node.type !== "CallExpression" || !parameterOwner(variableOf(file, node.callee))) return false;
  // `return done();` or `return resolve();` only signals that the work has ended.
  if (isContinuation(file, node.callee)) return false;
  return !isTypeScript(file) || annotatedResultOf(file, node) === "open";
}

/** What a `finally` does: `releases` for `db.close()` or any `await`, and `changes` for any other side effect. */
const effectOfFinally = cachedInFile(
  (file: File, { finalizer }: Ast.TryStatement): "nothing" | "changes" | "releases" => {
    if (!finalizer || effectOf(file, finalizer) !== "work") return "nothing";
    const releases = (node: Node) =>
      node.type === "AwaitExpression" || (node.type === "CallExpression" && isNameOf("releases", calleeName(node)));
    return nodesIn(file.sourceCode, finalizer).some(releases) ? "releases" : "changes";
  },
);

/** `using file = open(); return read(file);`: the promise uses the resource. An unread one is taken to be a lock. */
function isStillNeeded(file: File, declaration: Ast.VariableDeclaration, promise: Node): boolean {
  const used = variablesUsedBy(file, promise);
  return file.sourceCode
    .getDeclaredVariables(declaration)
    .some((resource) => used.has(resource) || readsOf(resource).length === 0);
}

/** The variables that an expression reads, directly or through constants. An awaited constant is not followed. */
const variablesUsedBy = cachedInFile((file: File, expression: Node): ReadonlySet<Variable> => {
  const variables = new Set<Variable>();
  const values = new Set([expression]);
  for (const value of values) {
    for (const node of nodesIn(file.sourceCode, value, () => false)) {
      const variable = node.type === "Identifier" ? variableOf(file, node) : undefined;
      if (!variable) continue;
      variables.add(variable);
      const source = constantValue(variable);
      const isLocal = source && enclosingFunction(source) === enclosingFunction(expression);
      if (isLocal && source.type !== "AwaitExpression") values.add(source);
    }
  }
  return variables;
});
