import type { Library } from "./library.js";

export const winston: Library = {
  modules: { winston: { makesLogger: ["createLogger"] } },
  names: { logger: [/^[_#$]*winston$/i], logLevel: ["silly"] },
  // An error that comes alone, or as a field, is printed without its message.
  logShape: { text: "first" },
};
