import type { Library } from "./library.js";

export const winston: Library = {
  modules: { winston: { makesLogger: ["createLogger"] } },
  names: { logger: [/^[_#$]*winston$/i], logLevel: ["silly"] },
};
