import type { Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { lastName } from "../../core/names.js";
import { isInvocation, nodesIn, withWrappers } from "../../core/syntax.js";
import { calledFunction, functionOf } from "../code/functions.js";
import { resolve } from "../code/variables.js";
import { handlersIn, type Handler } from "./handlers.js";

export type NodeTest = (file: File, node: Node) => boolean;

const resultsOf = cached<NodeTest, Map<Node, boolean>>(() => new Map());

const guardedCodeIn = cached((file: File) => new Set(handlersIn(file).map(({ guarded }) => guarded)));

/** Whether a node passes `test` in the code that a handler guards, or in the functions of this file that it runs. */
export function guardedCodeHas({ file, guarded }: Handler, test: NodeTest): boolean {
  return codeHas(file, guarded, test);
}

/** Whether a node passes `test` in `start`, or in the functions of this file that it runs. */
export function codeHas(file: File, start: Node, test: NodeTest): boolean {
  const results = resultsOf(test);
  // Code that an inner handler guards is searched and cached separately, so that it is searched only once.
  const guardedCode = guardedCodeIn(file);
  const isGuarded = (node: Node) => guardedCode.has(node);
  // Maps each block or function to search to the one that led to it.
  const reached = new Map<Node, Node | undefined>([[start, undefined]]);
  for (const code of reached.keys()) {
    if (results.get(code) === false) continue;
    const nodes = results.has(code) ? [] : nodesIn(file.sourceCode, code, isGuarded);
    if (results.has(code) || nodes.some((node) => test(file, node))) {
      for (let caller: Node | undefined = code; caller; caller = reached.get(caller)) results.set(caller, true);
      return true;
    }
    for (const next of [...nodes.filter(isGuarded), ...nodes.flatMap((node) => codeRunBy(file, node) ?? [])])
      if (!reached.has(next)) reached.set(next, code);
  }
  for (const code of reached.keys()) results.set(code, false);
  return false;
}

/** The function that `node` calls or passes along, or the call that made the promise it waits for. */
function codeRunBy(file: File, node: Node): Node | undefined {
  if (isInvocation(node)) return calledFunction(file, node);
  if (node.type !== "Identifier") return undefined;
  const { parent } = withWrappers(node);
  if (parent?.type === "CallExpression") return functionOf(file, node);
  const isWaitedFor =
    parent?.type === "AwaitExpression" ||
    (parent?.type === "MemberExpression" && /^(?:then|catch)$/.test(lastName(parent) ?? ""));
  return isWaitedFor ? resolve(file, node) : undefined;
}
