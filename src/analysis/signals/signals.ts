import { groupBy } from "../cache.js";
import type { Ast, Node } from "../code/ast.js";
import { dottedName } from "../code/names.js";
import { importOf } from "../code/variables.js";
import type { File } from "../file.js";

/** A function that works by throwing a value, which a framework further up acts on. */
export interface Signal {
  /** The name that it is exported under or, where there is no module, called by. */
  readonly name: string;
  readonly module?: string;
  /** What is known of the thrown value. */
  readonly thrown?: {
    readonly isError: boolean;
    readonly keys: readonly string[];
    /** The framework's functions that recognise it. */
    readonly predicates: readonly string[];
    /** How a handler passes it on, as the end of a message. */
    readonly remedy: string;
  };
}

function next(name: string, ...predicates: string[]): Signal {
  return {
    name,
    module: "next/navigation",
    thrown: {
      isError: true,
      keys: ["digest", "message"],
      predicates: [...predicates, "isNextRouterError"],
      remedy: "start the handler with `unstable_rethrow`",
    },
  };
}

function svelteKit(name: string, predicate: string, ...keys: string[]): Signal {
  const remedy = `rethrow what \`${predicate}\` matches`;
  return {
    name,
    module: "@sveltejs/kit",
    thrown: { isError: name === "invalid", keys, predicates: [predicate], remedy },
  };
}

export const builtInSignals: readonly Signal[] = [
  next("redirect", "isRedirectError"),
  next("permanentRedirect", "isRedirectError"),
  next("notFound", "isNotFoundError", "isHTTPAccessFallbackError"),
  next("forbidden", "isHTTPAccessFallbackError"),
  next("unauthorized", "isHTTPAccessFallbackError"),
  svelteKit("redirect", "isRedirect", "status", "location"),
  svelteKit("error", "isHttpError", "status", "body"),
  svelteKit("invalid", "isValidationError", "message", "issues"),
];

export interface SignalCall {
  readonly call: Ast.CallExpression;
  readonly signal: Signal;
}

export function signalCallsIn(file: File, signals: readonly Signal[]): SignalCall[] {
  const { text } = file.sourceCode;
  const byClue = groupBy(signals, ({ module, name }) => module ?? name);
  const candidates = [...byClue].flatMap(([clue, group]) => (text.includes(clue) ? group : []));
  if (candidates.length === 0) return [];
  return file.calls.flatMap((call) => {
    const signal = candidates.find((candidate) => isNamedBy(file, call.callee, candidate));
    return signal ? { call, signal } : [];
  });
}

function isNamedBy(file: File, callee: Node, { module, name }: Signal): boolean {
  if (module === undefined && dottedName(callee) === name) return true;
  const imported = importOf(file, callee);
  if (!imported || (imported.path.join(".") || "default") !== name) return false;
  return module === undefined || imported.source === module || imported.source === `${module}.js`;
}
