import type { Ast, Node } from "../../core/ast.js";
import type { File } from "../../core/file.js";
import { dottedName, moduleName } from "../../core/names.js";
import { libraries } from "../../known/index.js";
import type { Signal } from "../../known/library.js";
import { importOf, invocationsFrom } from "../code/imports.js";

export interface SignalCall {
  readonly call: Ast.CallExpression;
  readonly signal: Signal;
}

export const builtInSignals: readonly Signal[] = libraries.flatMap(({ signals }) => signals ?? []);

export function signalCallsIn(file: File, signals: readonly Signal[]): SignalCall[] {
  const modules = new Set(signals.flatMap(({ module }) => (module ? moduleName(module) : [])));
  const isNamedAnywhere = signals.some(({ module, name }) => !module && file.sourceCode.text.includes(name));
  return (isNamedAnywhere ? file.calls : invocationsFrom(file, modules)).flatMap((call) => {
    const signal = signals.find((candidate) => isNamedBy(file, call.callee, candidate));
    return signal && call.type === "CallExpression" ? { call, signal } : [];
  });
}

function isNamedBy(file: File, callee: Node, { module, name }: Signal): boolean {
  if (module === undefined && dottedName(callee) === name) return true;
  const imported = importOf(file, callee);
  if (!imported || (imported.path.join(".") || "default") !== name) return false;
  return module === undefined || imported.source === moduleName(module);
}
