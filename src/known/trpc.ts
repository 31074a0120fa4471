import type { Library } from "./library.js";

export const trpc: Library = {
  errorClasses: [
    {
      package: "@trpc/server",
      name: "TRPCError",
      message: { index: 0, key: "message" },
      cause: { index: 0, key: "cause", displaces: { key: "message", copyOf: "code" } },
    },
  ],
};
