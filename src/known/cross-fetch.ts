import type { Library } from "./library.js";

export const crossFetch: Library = { modules: { "cross-fetch": { plainFetch: ["default", "fetch"] } } };
