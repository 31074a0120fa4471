import type { Invocation } from "../../core/ast.js";
import { cachedAcrossFiles, groupBy } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import { dottedName, moduleName, propertyNamed } from "../../core/names.js";
import { isInvocation } from "../../core/syntax.js";
import { libraries } from "../../known/index.js";
import type { Signal } from "../../known/library.js";
import { globalName, importOf, invocationsFrom } from "../code/imports.js";
import { originsOf } from "../code/values.js";
import { resolve } from "../code/variables.js";
import { raisesIn } from "../errors/raises.js";
import { rejectionOf, thrownAt, type Failure } from "./destinations.js";

/** A call such as `redirect("/login")`, which works by throwing a value (a signal) for the framework to catch. */
export interface SignalCall {
  readonly call: Invocation;
  readonly signal: Signal;
  /** Where its value is thrown. */
  readonly failure: Failure;
}

export const builtInSignals: readonly Signal[] = libraries.flatMap(({ signals }) => signals ?? []);

/** Signals without a module are grouped under the empty string. */
const signalsBySource = cachedAcrossFiles((signals: readonly Signal[]) =>
  groupBy(signals, ({ module = "" }) => moduleName(module)),
);

export function signalCallsIn(file: File, all: readonly Signal[]): SignalCall[] {
  const sources = signalsBySource(all);
  const present = new Set([
    ...file.loads.flatMap(({ source }) => sources.get(source) ?? []),
    ...(sources.get("") ?? []).filter(({ name }) => file.sourceCode.text.includes(name)),
  ]);
  const signals = all.filter((signal) => present.has(signal));
  if (signals.length === 0) return [];
  const modules = new Set(signals.flatMap(({ module }) => (module ? moduleName(module) : [])));
  const calls = signals.every(({ module }) => module) ? invocationsFrom(file, modules) : file.calls;
  const signalOf = (call: Invocation) => signals.find((signal) => callsSignal(file, call, signal));

  const found = calls.flatMap((call) => {
    const signal = signalOf(call);
    return signal && throwsItself(file, call, signal) ? { call, signal, failure: thrownAt(file, call) } : [];
  });
  // An inert signal only creates the value, so it counts where that is thrown: `throw redirect("/login")`.
  if (!signals.some(({ isInert }) => isInert)) return found;
  for (const { kind, node, value } of raisesIn(file)) {
    if (kind === "reject") continue;
    for (const call of originsOf(file, value).values) {
      if (!isInvocation(call)) continue;
      const signal = signalOf(call);
      const failure = kind === "throw" ? thrownAt(file, node) : rejectionOf(file, node);
      if (signal && !throwsItself(file, call, signal)) found.push({ call, signal, failure });
    }
  }
  return found;
}

function throwsItself(file: File, { arguments: [first] }: Invocation, { isInert, throwOption }: Signal): boolean {
  if (!isInert) return true;
  const options = first && resolve(file, first);
  const option = throwOption && options?.type === "ObjectExpression" ? propertyNamed(options, throwOption) : undefined;
  const value = option && resolve(file, option.value);
  return value?.type === "Literal" && Boolean(value.value);
}

export function callsSignal(file: File, { type, callee }: Invocation, { module, name, isGlobal }: Signal): boolean {
  if (isGlobal) return globalName(file, callee)?.split(".")[0] === name;
  if (type === "NewExpression") return false;
  if (module === undefined && dottedName(callee) === name) return true;
  const imported = importOf(file, callee);
  if (!imported || (imported.path.join(".") || "default") !== name) return false;
  return module === undefined || imported.source === moduleName(module);
}
