import type { Library } from "./library.js";

export const log4js: Library = { modules: { log4js: { makesLogger: ["getLogger"] } } };
