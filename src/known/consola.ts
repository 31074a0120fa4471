import type { Library } from "./library.js";

export const consola: Library = {
  modules: { consola: { makesLogger: ["createConsola"] } },
  names: { logger: [/^[_#$]*consola$/i] },
};
