import type { Library } from "./library.js";

export const hono: Library = {
  signals: [
    {
      name: "HTTPException",
      module: "hono/http-exception",
      isInert: true,
      takesStatus: true,
      isHttpError: true,
      thrown: {
        isError: true,
        keys: ["message", "status", "res", "cause", "getResponse"],
        marks: ["status", "getResponse"],
        predicates: ["isHTTPException"],
        remedy: "start the handler with `if (e instanceof HTTPException) throw e`",
      },
    },
  ],
  errorClasses: [
    {
      package: "hono",
      name: "HTTPException",
      message: { index: 1, key: "message" },
      cause: { index: 1, key: "cause" },
    },
  ],
};
