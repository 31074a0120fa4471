import { functionOf } from "../../analysis/code/functions.js";
import { isDiscarded } from "../../analysis/code/values.js";
import { unguardedIn } from "../../analysis/flow/rejections.js";
import { dropsPromises } from "../../analysis/flow/unhandled.js";
import type { File } from "../../core/file.js";
import { calleeObject } from "../../core/names.js";
import { callsNamed } from "../../core/node-index.js";
import { isFunction, unwrap } from "../../core/syntax.js";
import type { LostRejection } from "./losses.js";

/** The async callbacks of `forEach` and `map` that can fail, and whose promises are dropped. */
export function lossesInLoops(file: File): LostRejection[] {
  return callsNamed(file, "forEach", "map").flatMap((loop): LostRejection[] => {
    // `_.map(list, fn)` takes the list first. In `async.map(list, fn, done)`, failures go to the third argument.
    const [first, second, third] = loop.arguments;
    const node = second && !third && isFunction(unwrap(second)) ? second : first;
    if (!node || (!isFunction(unwrap(node)) && !isDiscarded(loop))) return [];
    const callback = functionOf(file, node);
    if (!callback?.async || callback.generator || !calleeObject(loop) || !dropsPromises(file, loop)) return [];
    const unguarded = unguardedIn(file, callback);
    const end = unwrap(node);
    return unguarded.length > 0 ? [{ kind: "item", node: end, end, unguarded, loop }] : [];
  });
}
