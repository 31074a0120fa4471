import type { Library } from "./library.js";

export const pino: Library = {
  names: { logger: [/^[_#$]*pino$/i] },
};
