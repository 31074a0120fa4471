import type { Library } from "./library.js";

export const winston: Library = {
  names: { logger: [/^[_#$]*winston$/i], logLevel: ["silly"] },
};
