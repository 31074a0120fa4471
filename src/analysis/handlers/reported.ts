import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import type { Handler } from "./handlers.js";

/**
 * The handlers that have been reported for swallowing their error. A rule that runs later, as the presets have it,
 * need not say less of the same handler. With no such report, it still speaks.
 */
export const reportedAsSwallowing = cached<File, Set<Handler>>(() => new Set());
