import { cached } from "../cache.js";
import { ancestryOf, errorConstruction, isBuiltin } from "../classes/classes.js";
import type { Node } from "../code/ast.js";
import { calledFunction } from "../code/functions.js";
import { calleeName, lastName, receiverOf } from "../code/names.js";
import { nodesIn, withWrappers } from "../code/syntax.js";
import { functionOf, globalName, importOf, resolve } from "../code/variables.js";
import type { File } from "../file.js";
import { handlersIn, type Handler } from "../handlers/handlers.js";
import { fetchName } from "./fetches.js";
import { inputErrors } from "./input-apis.js";

export type InputError = keyof typeof inputErrors;

type NodeTest = (file: File, node: Node) => boolean;

const raises: Record<InputError, NodeTest> = {
  TypeError: (file, node) => raisesDirectly(file, node, "TypeError"),
  RangeError: (file, node) => raisesDirectly(file, node, "RangeError"),
};

/** Whether the code that a handler guards raises this class for bad input. */
export function reportsInputWith(handler: Handler, kind: InputError): boolean {
  return guardedCodeHas(handler, raises[kind]);
}

const verdictsOf = cached<NodeTest, Map<Node, boolean>>(() => new Map());

const guardedCodeIn = cached((file: File) => new Set(handlersIn(file).map(({ guarded }) => guarded)));

/** Whether a node passes `test` in the code that a handler guards, or in the functions of this file that it runs. */
export function guardedCodeHas({ file, guarded }: Handler, test: NodeTest): boolean {
  const verdicts = verdictsOf(test);
  // What an inner handler guards is a piece of its own, so that it is searched once.
  const isPiece = (node: Node) => guardedCodeIn(file).has(node);
  // Each piece of code, with the piece that led to it.
  const reached = new Map<Node, Node | undefined>([[guarded, undefined]]);
  for (const code of reached.keys()) {
    if (verdicts.get(code) === false) continue;
    const nodes = verdicts.has(code) ? [] : nodesIn(file.sourceCode, code, isPiece);
    if (verdicts.has(code) || nodes.some((node) => test(file, node))) {
      for (let caller: Node | undefined = code; caller; caller = reached.get(caller)) verdicts.set(caller, true);
      return true;
    }
    for (const next of [...nodes.filter(isPiece), ...nodes.flatMap((node) => codeRunBy(file, node) ?? [])])
      if (!reached.has(next)) reached.set(next, code);
  }
  for (const code of reached.keys()) verdicts.set(code, false);
  return false;
}

function raisesDirectly(file: File, node: Node, kind: InputError): boolean {
  const apis = inputErrors[kind];
  if (node.type === "ImportExpression") return apis.has("import");
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return false;
  const constructed = errorConstruction(file, node)?.errorClass;
  if (constructed) return [...ancestryOf(constructed)].some((ancestor) => isBuiltin(ancestor, kind));

  const global = globalName(file, resolve(file, node.callee));
  const imported = importOf(file, node.callee);
  const names = [
    global,
    global?.replace(/\..*/, ".*"),
    imported && `${imported.source}:${imported.path.join(".")}`,
    receiverOf(node) && `.${calleeName(node)}`,
  ];
  // A `fetch` from a package or a parameter is as good as the built-in.
  return fetchName.test(calleeName(node) ?? "") ? apis.has("fetch") : names.some((name) => name && apis.has(name));
}

/** The function that `node` calls or passes along, or the call that made the promise it waits for. */
function codeRunBy(file: File, node: Node): Node | undefined {
  if (node.type === "CallExpression" || node.type === "NewExpression") return calledFunction(file, node);
  if (node.type !== "Identifier") return undefined;
  const { parent } = withWrappers(node);
  if (parent?.type === "CallExpression") return functionOf(file, node);
  const isWaitedFor =
    parent?.type === "AwaitExpression" ||
    (parent?.type === "MemberExpression" && /^(?:then|catch)$/.test(lastName(parent) ?? ""));
  return isWaitedFor ? resolve(file, node) : undefined;
}
