import type { Library } from "./library.js";

export const undici: Library = { modules: { undici: { plainFetch: ["fetch"] } } };
