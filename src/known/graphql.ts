import type { Library } from "./library.js";

export const graphql: Library = {
  errorClasses: [
    {
      package: "graphql",
      name: "GraphQLError",
      message: { index: 0 },
      cause: { index: 1, key: "originalError", accepts: "error" },
    },
  ],
};
