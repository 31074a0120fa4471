import type { Library } from "./library.js";

export const debug: Library = { modules: { debug: { makesLogFunction: ["default", "debug"] } } };
