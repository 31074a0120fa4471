import type { Library } from "./library.js";

export const bunyan: Library = {
  modules: { bunyan: { makesLogger: ["createLogger"], makesJsonLogger: ["createLogger"] } },
  names: { plainLoggerOption: ["name", "level", "path"] },
  // With no serializers, `{ err }` is printed as `{}`.
  logShape: { text: "last", isTextOptional: true },
};
