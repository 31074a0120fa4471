import { cached } from "../cache.js";
import type { Ast, FunctionNode, Node } from "../code/ast.js";
import { callsTo } from "../code/call-sites.js";
import { enclosingFunction, unwrap, withWrappers } from "../code/syntax.js";
import { isReturned, outermostValue } from "../code/values.js";
import type { File } from "../file.js";
import { guardingHandler, handlerAt, rejectionArgument, type Handler } from "../handlers/handlers.js";
import { isLink, nextLink } from "../promises/chains.js";
import { outcomeOf, repeats } from "./handling.js";
import { builtInSignals, signalCallsIn, type Signal, type SignalCall } from "./signals.js";

/** A signal on its way up. */
interface Flight {
  readonly origin: SignalCall;
  /** The signal's own call or, once it has left a named function, the call of that function. */
  readonly site: Ast.CallExpression;
  /** Where it is thrown, or the promise that it rejects. */
  readonly at: Node;
  readonly isRejection: boolean;
}

export interface SignalPaths {
  /** The calls whose signal ends in a handler. */
  readonly swallowed: ReadonlyMap<Ast.CallExpression, SignalCall>;
  readonly swallowers: ReadonlySet<Handler>;
  /** The functions that a signal can leave. */
  readonly signalling: ReadonlySet<FunctionNode>;
}

/** Follows each signal of the file through handlers, promise chains and the calls of this file's functions. */
export function followSignals(file: File, signals: readonly Signal[]): SignalPaths {
  const swallowed = new Map<Ast.CallExpression, SignalCall>();
  const swallowers = new Set<Handler>();
  const left = new Map<FunctionNode, Set<Signal>>();
  const flights = signalCallsIn(file, signals).map((origin): Flight => ({
    origin,
    site: origin.call,
    at: origin.call,
    isRejection: false,
  }));

  const enter = (handler: Handler, flight: Flight) => {
    const { origin, site } = flight;
    const outcome = outcomeOf(handler, origin.signal);
    if (outcome === "swallowed" && !repeats(handler, origin.call)) {
      swallowed.set(site, origin);
      swallowers.add(handler);
    }
    if (outcome !== "rethrown") return;
    flights.push({ ...flight, at: handler.kind === "clause" ? handler.statement : handler.call });
  };

  const leave = (flight: Flight) => {
    const owner = enclosingFunction(flight.at);
    if (!owner) return;
    const link = linkGiven(owner);
    if (link) return void flights.push({ ...flight, at: link, isRejection: true });
    const seen = left.get(owner) ?? new Set();
    if (seen.has(flight.origin.signal)) return;
    left.set(owner, seen.add(flight.origin.signal));
    const isRejection = flight.isRejection || owner.async;
    for (const call of callsTo(file, owner)) flights.push({ ...flight, site: call, at: call, isRejection });
  };

  for (const flight of flights) {
    const { at, isRejection } = flight;
    const link = isRejection ? nextLink(at) : undefined;
    const callback = link && rejectionArgument(link);
    const handler = isRejection ? handlerAt(file, callback && unwrap(callback)) : guardingHandler(file, at);
    if (handler) enter(handler, flight);
    else if (link) {
      if (!callback) flights.push({ ...flight, at: link });
    } else if (!isRejection || isReturned(at)) leave(flight);
    else if (outermostValue(at).parent?.type === "AwaitExpression") flights.push({ ...flight, isRejection: false });
  }
  return { swallowed, swallowers, signalling: new Set(left.keys()) };
}

export const frameworkSignalPaths = cached((file: File) => followSignals(file, builtInSignals));

/** The `.then`, `.catch` or `.finally` call that `callback` is given to, which rejects with what it throws. */
function linkGiven(callback: FunctionNode): Ast.CallExpression | undefined {
  const { parent } = withWrappers(callback);
  return isLink(parent) ? parent : undefined;
}
