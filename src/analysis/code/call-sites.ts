import { cached, groupBy } from "../cache.js";
import type { File } from "../file.js";
import type { Ast, FunctionNode } from "./ast.js";
import { calledFunction } from "./functions.js";

const callsByFunction = cached((file: File) => groupBy(file.calls, (call) => calledFunction(file, call)));

/** The calls in this file that run `definition`. The first use resolves every call, so ask only about a candidate. */
export function callsTo(file: File, definition: FunctionNode): readonly Ast.CallExpression[] {
  // Calling a generator runs none of its body.
  return definition.generator ? [] : (callsByFunction(file).get(definition) ?? []);
}
