import type { Library } from "./library.js";

export const bunyan: Library = {
  modules: { bunyan: { makesLogger: ["createLogger"] } },
  // With no serializers, `{ err }` is printed as `{}`.
  logShape: { text: "last", isTextOptional: true },
};
