import { cached } from "../../core/cache.js";
import type { File } from "../../core/file.js";
import type { Handler } from "./handlers.js";

/**
 * The handlers that `no-swallowed-error` has reported. `no-unrecorded-error`, which the presets run later, skips them
 * to avoid a second, weaker report. If the first rule is off, this is empty and nothing is skipped.
 */
export const reportedAsSwallowing = cached<File, Set<Handler>>(() => new Set());
