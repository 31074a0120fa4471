import type { Invocation, Node } from "../../core/ast.js";
import { cached, cachedAcrossFiles, entryOf, groupBy } from "../../core/cache.js";
import { fileAt, type File } from "../../core/file.js";
import { dottedName, lastName, moduleName, propertyNamed } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { isInvocation, unwrap } from "../../core/syntax.js";
import { libraries } from "../../known/index.js";
import { statusKeys, type Signal } from "../../known/library.js";
import { fileOfModule, importedModule } from "../../project/modules.js";
import { dependenciesOf } from "../../project/package-json.js";
import { definitionOf } from "../code/definitions.js";
import { globalName, importOf, invocationsFrom, type Imported } from "../code/imports.js";
import { originsOf } from "../code/values.js";
import { constantDeclarator, findVariable, resolve } from "../code/variables.js";
import { raisesIn } from "../errors/raises.js";
import { rejectionOf, thrownAt, type Failure } from "./destinations.js";

/** A signal, with the HTTP status that a call gives it. */
export interface RaisedSignal extends Signal {
  readonly status?: number;
}

/** A call such as `redirect("/login")`, which works by throwing a value (a signal) for the framework to catch. */
export interface SignalCall {
  readonly call: Invocation;
  readonly signal: RaisedSignal;
  /** Where its value is thrown. */
  readonly failure: Failure;
}

export const builtInSignals: readonly Signal[] = libraries.flatMap(({ signals }) => signals ?? []);

/** The signals that a file can use without loading their module. */
const unimportedSignals = builtInSignals.filter(({ isGlobal, makers }) => isGlobal ?? makers);

/** Signals without a module are grouped under the empty string. */
const signalsBySource = cachedAcrossFiles((signals: readonly Signal[]) =>
  groupBy(signals, ({ module = "" }) => moduleName(module)),
);

export function signalCallsIn(file: File, all: readonly Signal[]): SignalCall[] {
  const sources = signalsBySource(all);
  const isWritten = ({ name }: Signal) => file.sourceCode.text.includes(name);
  const present = new Set([
    ...file.loads.flatMap(({ source }) => sources.get(source) ?? []),
    ...(sources.get("") ?? []).filter(isWritten),
    ...unimportedSignals.filter((signal) => isWritten(signal) && (signal.module ?? "") in dependenciesOf(file)),
  ]);
  const signals = all.filter((signal) => present.has(signal) && fitsVersion(file, signal));
  if (signals.length === 0) return [];
  const modules = new Set(signals.flatMap(({ module }) => (module ? moduleName(module) : [])));
  const members = signals.flatMap(({ name, makers }) => (makers ? name : []));
  const calls = signals.every(({ module }) => module)
    ? [...new Set([...invocationsFrom(file, modules), ...callsNamed(file, ...members)])]
    : file.calls;
  const signalOf = (call: Invocation) => {
    const signal = signals.find((candidate) => callsSignal(file, call, candidate));
    return signal?.takesStatus ? withStatus(file, call, signal) : signal;
  };

  const found = calls.flatMap((call) => {
    const signal = signalOf(call);
    const failureAt = signal?.isAsync ? rejectionOf : thrownAt;
    return signal && throwsItself(file, call, signal) ? { call, signal, failure: failureAt(file, call) } : [];
  });
  // An inert signal only creates the value, so it counts where that is thrown: `throw redirect("/login")`.
  if (!signals.some(({ isInert }) => isInert)) return found;
  for (const { kind, node, value } of raisesIn(file)) {
    if (kind === "reject") continue;
    for (const call of originsOf(file, value).values) {
      if (!isInvocation(call)) continue;
      const signal = signalOf(call);
      const failure = kind === "throw" ? thrownAt(file, node) : rejectionOf(file, node);
      if (signal?.isInert && !throwsItself(file, call, signal)) found.push({ call, signal, failure });
    }
  }
  return found;
}

function fitsVersion(file: File, { versions }: Signal): boolean {
  if (!versions) return true;
  const major = Number(/^[~^]?(\d+)[\w.-]*$/.exec(String(dependenciesOf(file)[versions.of]))?.[1]);
  return major >= versions.from && major <= versions.to;
}

const signalsByStatus = cached<Signal, Map<number, RaisedSignal>>(() => new Map());

function withStatus(file: File, call: Invocation, signal: Signal): RaisedSignal | undefined {
  const given = statusKeys.map((key) => optionOf(file, call, key)).find(Boolean) ?? call.arguments[0];
  const status = given && numberOf(file, given);
  if (status === undefined) return signal.isHttpError ? undefined : signal;
  if (signal.isHttpError && status >= 500) return undefined;
  return entryOf(signalsByStatus(signal), status, () => ({ ...signal, status }));
}

export function numberOf(file: File, node: Node): number | undefined {
  const value = resolve(file, node);
  return value.type === "Literal" && typeof value.value === "number" ? value.value : undefined;
}

function optionOf(file: File, call: Invocation, key: string | undefined): Node | undefined {
  const [option] = call.arguments.flatMap((argument) => {
    const options = resolve(file, argument);
    return (key && options.type === "ObjectExpression" && propertyNamed(options, key)) || [];
  });
  return option && resolve(file, option.value);
}

function throwsItself(file: File, call: Invocation, { isInert, throwOption, quietOption }: Signal): boolean {
  const value = optionOf(file, call, isInert ? throwOption : quietOption);
  return value ? value.type === "Literal" && Boolean(value.value) : !isInert;
}

export function callsSignal(file: File, { type, callee }: Invocation, signal: Signal): boolean {
  const { module, name, isGlobal, isInert, makers } = signal;
  if (isGlobal) return globalName(file, callee)?.split(".")[0] === name;
  if (type === "NewExpression" && !isInert) return false;
  if (module === undefined && dottedName(callee) === name) return true;
  if (makers && lastName(callee) !== name) return false;
  const imported = makers ? makerOf(file, callee) : importOf(file, callee);
  if (!imported || !(makers ?? [name]).includes(imported.path.join(".") || "default")) return false;
  return module === undefined || imported.source === moduleName(module);
}

/** The import `make` of `const { callee } = make()`, here or in the file that exports it, or of `make()().callee`. */
function makerOf(file: File, callee: Node): Imported | undefined {
  const member = unwrap(callee);
  let made = member.type === "MemberExpression" ? definitionOf(member.object) : destructuredFrom(file, member);
  if (made?.type !== "CallExpression") return undefined;
  while (made.type === "CallExpression") made = made.callee;
  return importOf(fileAt(made), made);
}

function destructuredFrom(file: File, name: Node): Node | undefined {
  const imported = importOf(file, name);
  const module = imported && importedModule(file, imported.source);
  const home = (module && fileOfModule(module)) ?? file;
  const variable = findVariable(
    home,
    home === file ? name : (home.sourceCode.ast.body[0] ?? name),
    lastName(name) ?? "",
  );
  const declarator = variable && constantDeclarator(variable);
  return declarator?.id.type === "ObjectPattern" && declarator.init ? definitionOf(declarator.init) : undefined;
}
