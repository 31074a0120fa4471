import type { Ast, FunctionNode, Invocation, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, keyName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import {
  callOfCallee,
  enclosingFunction,
  inOrder,
  isInvocation,
  realParameters,
  unwrap,
  withWrappers,
} from "../../core/syntax.js";
import type { EmitterRole } from "../../known/roles.js";
import { isExportedVariable } from "../../project/exports.js";
import { readsOfField } from "../code/fields.js";
import { functionOf } from "../code/functions.js";
import { importOf } from "../code/imports.js";
import { knowledgeOf } from "../code/knowledge.js";
import { addsListener, eventOf } from "../code/listeners.js";
import { isLogCall } from "../code/logs.js";
import { isChainCall, isPromiseExecutor } from "../code/promises.js";
import { hasRole, invocationsWithRole, isEmitterNameOf, isNameOf } from "../code/roles.js";
import { isTested } from "../code/value-uses.js";
import { isDiscarded, outermostValue } from "../code/values.js";
import { readsOf, variableOf } from "../code/variables.js";

/** A stream, socket, request, child process, client or server, and what the file does with it. */
export interface Emitter extends Usage {
  /** The call that creates it, the `socket` of `createServer((socket) => …)`, or the first `child.stdin`. */
  readonly node: Invocation | Ast.Identifier | Ast.MemberExpression;
  /** A `holder` is a server, or another object that is followed only for the emitters that it gives out. */
  readonly kind: "created" | "socket" | "response" | "input" | "holder";
  /** The module whose facts apply to it. */
  readonly source: string;
  /** The emitter that gave it out. */
  readonly owner?: Emitter;
}

interface Usage {
  /** Every expression that has it as its value. */
  readonly values: readonly Node[];
  /** The calls of its methods. */
  readonly calls: readonly Ast.CallExpression[];
  /** Whether something listens for its errors, or it is passed to code that cannot be analysed. */
  readonly mayHaveListener: boolean;
  /** Whether it is passed to code that cannot be analysed. */
  readonly escapes: boolean;
}

export const emittersIn = cached((file: File): readonly Emitter[] => {
  const found = new Map<Node, Emitter>();
  const add = (
    node: Emitter["node"],
    kind: Emitter["kind"],
    source: string,
    starts?: readonly Node[],
    owner?: Emitter,
  ) =>
    found.has(node) ||
    found.set(node, { node, kind, source, ...(owner && { owner }), ...usageOf(file, source, starts) });
  for (const [kind, roles] of makers)
    for (const node of invocationsWithRole(file, ...roles))
      add(node, kind, importOf(file, node.callee)?.source ?? "", [node]);

  for (const owner of found.values()) {
    const { source, calls } = owner;
    for (const call of calls)
      if (isEmitterNameOf("makesOwnEmitter", source, calleeName(call))) add(call, "created", source, [call], owner);
    for (const [kind, node] of parametersGivenBy(file, owner))
      if (node?.type === "Identifier") add(node, kind, source, readsOfTarget(file, node), owner);
    const inputs = owner.escapes ? [] : inputsOf(file, owner);
    const first = inputs.find((input) => input.type === "MemberExpression" || input.type === "Identifier");
    if (first) add(first, "input", source, inputs, owner);
  }
  return [...found.values()];
});

const makers = [
  ["created", ["makesEmitter", "makesClient"]],
  ["holder", ["makesServer", "makesEmitterOwner"]],
] as const;

/** The parameters that get an emitter's sockets and responses. */
function parametersGivenBy(file: File, { node, kind, source, calls }: Emitter): [Emitter["kind"], Node | undefined][] {
  const parameterOf = (call: Invocation | undefined, index: number) => {
    const last = call?.arguments.at(-1);
    const listener = last && functionOf(file, last);
    return listener && realParameters(listener)[index];
  };
  const ofEvent = (role: EmitterRole, index: number, isMakersEvent = false) => {
    const added = calls.filter((call) => addsListener(call) && isEmitterNameOf(role, source, eventOf(file, call)));
    const hasCallback = isMakersEvent && isInvocation(node) && knowledgeOf(role).modules.has(source);
    // With several listeners, one of them may add the error listener for all.
    const [only, ...others] = hasCallback && parameterOf(node, 0) ? [node, ...added] : added;
    return others.length === 0 ? parameterOf(only, index) : undefined;
  };
  const accepting = calls.filter((call) => isEmitterNameOf("acceptsSocket", source, calleeName(call)));
  return [
    ["socket", ofEvent("connectionEvent", 0, kind === "holder")],
    ["socket", ofEvent("upgradeEvent", 1)],
    ["response", ofEvent("responseEvent", 0, kind === "created")],
    ...accepting.map((call): ["socket", Node | undefined] => ["socket", parameterOf(call, 0)]),
  ];
}

/** Each `child.stdin`, and each use of the `stdin` of `const { stdin } = child`, in the order of the file. */
function inputsOf(file: File, { source, values }: Emitter): Node[] {
  const isInput = (node: Node) => isEmitterNameOf("inputStream", source, keyName(node));
  const inputs = values.flatMap((value): readonly Node[] => {
    const { parent } = outermostValue(value);
    if (parent?.type === "MemberExpression") return isInput(parent) ? [parent] : [];
    const properties =
      parent?.type === "VariableDeclarator" && parent.id.type === "ObjectPattern" ? parent.id.properties : [];
    return properties.flatMap(
      (part) => (part.type === "Property" && isInput(part) && readsOfTarget(file, part.value)) || [],
    );
  });
  return inOrder(inputs);
}

/** An emitter with more uses is assumed to have a listener. This avoids quadratic time when many share a variable. */
const maxUses = 256;

function usageOf(file: File, source: string, starts: readonly Node[] | undefined): Usage {
  const values = new Set(starts);
  const calls: Ast.CallExpression[] = [];
  let escapes = !starts;
  for (const value of values) {
    const { parent } = outermostValue(value);
    const call = parent?.type === "MemberExpression" ? callOfCallee(parent) : undefined;
    if (call) calls.push(call);
    const next = nextValues(file, source, outermostValue(value));
    if (!next || values.size + next.length > maxUses) escapes = true;
    else for (const node of next) values.add(node);
  }
  return { values: [...values], calls, escapes, mayHaveListener: escapes || listensFor(file, calls, "error") };
}

/** Whether one of `calls` may add a listener for one of `events`. */
export function listensFor(file: File, calls: readonly Ast.CallExpression[], ...events: string[]): boolean {
  return calls.some((call) => {
    const event = addsListener(call) ? eventOf(file, call) : "";
    return event === undefined || events.includes(event);
  });
}

/** The expressions that this use passes the emitter on to. Undefined if it cannot be followed. */
function nextValues(file: File, source: string, value: Node): readonly Node[] | undefined {
  const { parent } = value;
  switch (parent?.type) {
    case "ObjectPattern":
      return value.type === "Property" ? readsOfTarget(file, value.value) : undefined;
    case "VariableDeclarator":
      if (parent.id.type !== "ObjectPattern") return readsOfTarget(file, parent.id);
      return parent.id.properties.some((property) => property.type === "RestElement") ? undefined : [];
    case "AssignmentExpression":
      return parent.left === value ? [parent] : readsOfTarget(file, parent.left)?.concat(parent);
    case "PropertyDefinition":
      return readsOfField(file, parent);
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      return isResultIgnored(file, enclosingFunction(value)) ? [] : undefined;
    case "AwaitExpression":
      return [parent];
    case "MemberExpression":
      return nextValuesOfMember(file, source, parent);
    case "CallExpression":
      // `a.pipe(b)` returns `b`, and passes on the errors of neither.
      if (calleeName(parent) === "pipe" && calleeObject(parent) && parent.arguments.length > 0) return [parent];
      return calleeName(parent) === "unpipe" || isLogCall(file, parent) ? [] : undefined;
    default:
      return isTested(value) || isDiscarded(value) || parent?.type === "TSTypeQuery" ? [] : undefined;
  }
}

/** `setTimeout(() => socket.end())`: the returned emitter goes nowhere, since the caller ignores the result. */
function isResultIgnored(file: File, owner: FunctionNode | undefined): boolean {
  const call = owner && withWrappers(owner).parent;
  if (!owner || !isInvocation(call) || call.callee === withWrappers(owner)) return false;
  const roles = ["scheduler", "makesEmitter", "makesServer"] as const;
  return isPromiseExecutor(file, owner) || roles.some((role) => hasRole(file, call.callee, role));
}

function readsOfTarget(file: File, target: Node): readonly Node[] | undefined {
  const holder = unwrap(target);
  if (holder.type === "MemberExpression") return readsOfField(file, holder);
  const variable = variableOf(file, holder);
  if (!variable || isExportedVariable(variable)) return undefined;
  return readsOf(variable).length <= maxUses ? readsOf(variable) : undefined;
}

function nextValuesOfMember(file: File, source: string, member: Ast.MemberExpression): Node[] | undefined {
  const name = keyName(member);
  const call = callOfCallee(member);
  const has = (role: EmitterRole) => isEmitterNameOf(role, source, name);
  if (name === undefined || has("receivesErrors")) return undefined;
  if (!call) return isNameOf("addsListener", name) ? undefined : [];
  if (addsListener(call)) return [call];
  // `client.connect().then((connection) => …)`: the callback may receive the emitter and add a listener.
  if (name === "then" && call.arguments.some((argument) => functionOf(file, argument)?.params.length !== 0))
    return undefined;
  return isChainCall(call) || has("returnsEmitter") || isNameOf("removesListener", name) ? [call] : [];
}

const emittedEvents = cached((file: File) => new Set(callsNamed(file, "emit").map((call) => eventOf(file, call))));

/** What is misspelt in a call that was meant to be `emitter.on("error", …)`. */
export function misspeltPart(file: File, call: Ast.CallExpression): "event" | "method" | undefined {
  if (/^(?:on)?error$/i.test(calleeName(call) ?? "")) {
    const last = call.arguments.at(-1);
    return last && (eventOf(file, call) === "error" || functionOf(file, last)) ? "method" : undefined;
  }
  const event = addsListener(call) ? eventOf(file, call) : undefined;
  const isNearMiss = event !== "error" && /^(?:on)?err+(?:or+|o)?s?$/i.test(event ?? "");
  return isNearMiss && !emittedEvents(file).has(event) ? "event" : undefined;
}
