import type { Library } from "./library.js";

export const pino: Library = {
  modules: { pino: { makesLogger: ["default", "pino"] } },
  names: { logger: [/^[_#$]*pino$/i] },
};
