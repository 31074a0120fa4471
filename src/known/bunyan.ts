import type { Library } from "./library.js";

export const bunyan: Library = { modules: { bunyan: { makesLogger: ["createLogger"] } } };
