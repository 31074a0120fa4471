import type { Ast, FunctionNode, Invocation, Node } from "../../core/ast.js";
import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { calleeName, calleeObject, keyName } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import {
  callOfCallee,
  enclosingFunction,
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
import { addsListener, eventOf } from "../code/listeners.js";
import { isLogCall } from "../code/logs.js";
import { isChainCall, isPromiseExecutor } from "../code/promises.js";
import { hasRole, invocationsWithRole, isEmitterNameOf, isNameOf } from "../code/roles.js";
import { isTested } from "../code/value-uses.js";
import { isDiscarded, outermostValue } from "../code/values.js";
import { readsOf, variableOf } from "../code/variables.js";

/** A stream, socket, request, child process or client, and what the file does with it. */
export interface Emitter extends Usage {
  /** The call that creates it, or the `socket` parameter of `createServer((socket) => …)`. */
  readonly node: Invocation | Ast.Identifier;
}

interface Usage {
  /** Every expression that has it as its value. */
  readonly values: readonly Node[];
  /** The calls of its methods. */
  readonly calls: readonly Ast.CallExpression[];
  /** Whether something listens for its errors, or it is passed to code that cannot be analysed. */
  readonly mayHaveListener: boolean;
}

export const emittersIn = cached((file: File): readonly Emitter[] => {
  const created = invocationsWithRole(file, "makesEmitter", "makesClient");
  const sockets = new Map(invocationsWithRole(file, "makesServer").flatMap((server) => socketsOf(file, server)));
  return [
    ...created.map((node) => ({ node, ...usageOf(file, moduleOf(file, node), [node]) })),
    ...[...sockets].map(([node, source]) => ({ node, ...usageOf(file, source, readsOfTarget(file, node)) })),
  ];
});

function moduleOf(file: File, { callee }: Invocation): string {
  return importOf(file, callee)?.source ?? "";
}

/** The parameters that get a server's connections, each with the server's module. */
function socketsOf(file: File, server: Invocation): [Ast.Identifier, string][] {
  const source = moduleOf(file, server);
  const added = usageOf(file, source, [server]).calls.filter(
    (call) => addsListener(call) && isEmitterNameOf("connectionEvent", source, eventOf(file, call)),
  );
  // With several connection listeners, one of them may add the error listener for all.
  const [only, ...others] = [server, ...added].flatMap((call) => {
    const last = call.arguments.at(-1);
    return last && (call !== server || functionOf(file, last)) ? last : [];
  });
  const listener = only && others.length === 0 ? functionOf(file, only) : undefined;
  const socket = listener && realParameters(listener)[0];
  return socket?.type === "Identifier" ? [[socket, source]] : [];
}

/** An emitter with more uses is assumed to have a listener. This avoids quadratic time when many share a variable. */
const maxUses = 256;

function usageOf(file: File, source: string, starts: readonly Node[] | undefined): Usage {
  const values = new Set(starts);
  const calls: Ast.CallExpression[] = [];
  let mayHaveListener = !starts;
  for (const value of values) {
    const { parent } = outermostValue(value);
    const call = parent?.type === "MemberExpression" ? callOfCallee(parent) : undefined;
    if (call) calls.push(call);
    const next = nextValues(file, source, outermostValue(value));
    if (!next || values.size + next.length > maxUses) mayHaveListener = true;
    else for (const node of next) values.add(node);
  }
  return { values: [...values], calls, mayHaveListener };
}

/** The expressions that this use passes the emitter on to. Undefined if the use may add an error listener. */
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
  if (addsListener(call)) return (eventOf(file, call) ?? "error") === "error" ? undefined : [call];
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
