import type { Library } from "./library.js";

export const consola: Library = {
  names: { logger: [/^[_#$]*consola$/i] },
};
