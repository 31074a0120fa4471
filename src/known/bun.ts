import type { Library } from "./library.js";

export const bun: Library = {
  globals: { exit: ["Bun.exit"] },
};
