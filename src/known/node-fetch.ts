import type { Library } from "./library.js";

export const nodeFetch: Library = { modules: { "node-fetch": { plainFetch: ["default"] } } };
