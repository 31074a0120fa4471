import type { FunctionNode, Invocation, Node } from "../../core/ast.js";
import { cached, entryOf } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import type { Signal } from "../../known/library.js";
import { callsTo } from "../code/functions.js";
import type { Handler } from "../handlers/handlers.js";
import { destinationOf, rejectionOf, routeOf, thrownAt, type Failure } from "./destinations.js";
import { builtInSignals, signalCallsIn, type SignalCall } from "./signal-calls.js";
import { outcomeOf, repeats } from "./signal-outcomes.js";

/** A signal that is still propagating. */
interface PendingSignal {
  readonly origin: SignalCall;
  /** The signal's own call or, once it has left a named function, the call of that function. */
  readonly site: Invocation;
  readonly failure: Failure;
}

interface SignalPaths {
  /** The calls whose signal a handler swallows. */
  readonly swallowed: ReadonlyMap<Invocation, SignalCall>;
  readonly swallowers: ReadonlySet<Handler>;
  /** The calls and promises that throw, or reject with, a signal. */
  readonly carriers: ReadonlySet<Node>;
}

/** Follows each signal of the file through its handlers and the calls of its functions. */
export function followSignals(file: File, signals: readonly Signal[]): SignalPaths {
  const swallowed = new Map<Invocation, SignalCall>();
  const swallowers = new Set<Handler>();
  const carriers = new Set<Node>();
  const thrownBy = new Map<FunctionNode, Set<Signal>>();
  const pending = signalCallsIn(file, signals).map((origin): PendingSignal => ({
    origin,
    site: origin.call,
    failure: origin.failure,
  }));

  for (const { origin, site, failure } of pending) {
    const { call, signal } = origin;
    const destination = destinationOf(failure);
    for (const { node } of routeOf(failure)) carriers.add(node);
    if (destination.to === "handler" && destination.handler) {
      const { handler, onward } = destination;
      const outcome = outcomeOf(handler, signal);
      if (outcome === "rethrown") pending.push({ origin, site, failure: onward });
      if (outcome !== "swallowed" || repeats(handler, call)) continue;
      swallowed.set(site, origin);
      swallowers.add(handler);
    } else if (destination.to === "caller" && destination.owner) {
      const { owner, last } = destination;
      const followed = entryOf(thrownBy, owner, () => new Set<Signal>());
      if (followed.has(signal)) continue;
      followed.add(signal);
      const failureAt = last.isRejection || owner.async ? rejectionOf : thrownAt;
      for (const caller of callsTo(file, owner))
        pending.push({ origin, site: caller, failure: failureAt(file, caller) });
    }
  }
  return { swallowed, swallowers, carriers };
}

export const frameworkSignalPaths = cached((file: File) => followSignals(file, builtInSignals));
