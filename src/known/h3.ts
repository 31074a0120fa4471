import type { Library, Signal } from "./library.js";

const createError: Signal = {
  name: "createError",
  isInert: true,
  takesStatus: true,
  isHttpError: true,
  thrown: {
    isError: true,
    keys: ["message", "statusCode", "status", "statusMessage", "statusText", "data", "cause", "fatal", "unhandled"],
    marks: ["statusCode", "status", "statusMessage"],
    predicates: ["isError", "isH3Error", "isHTTPError", "isNuxtError"],
    remedy: "start the handler with `if (isError(e)) throw e`",
  },
};

export const h3: Library = {
  signals: [
    { ...createError, module: "h3" },
    // These import it automatically.
    ...["nuxt", "nitropack"].map((module) => ({ ...createError, module, isGlobal: true })),
  ],
  errorClasses: [
    { package: "h3", name: "H3Error", message: { index: 0 }, cause: { index: 1, key: "cause" } },
    {
      package: "h3",
      name: "createError",
      isFactory: true,
      message: { index: 0, key: "message" },
      // Since version 2, the cause's message comes before the status text.
      cause: { index: 0, key: "cause", displaces: { key: "message", copyOf: "statusMessage" } },
    },
  ],
};
