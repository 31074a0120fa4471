import type { Library } from "./library.js";

export const hono: Library = {
  errorClasses: [
    {
      package: "hono",
      name: "HTTPException",
      message: { index: 1, key: "message" },
      cause: { index: 1, key: "cause" },
    },
  ],
};
