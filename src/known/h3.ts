import type { Library } from "./library.js";

export const h3: Library = {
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
