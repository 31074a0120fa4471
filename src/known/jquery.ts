import type { Library } from "./library.js";

export const jquery: Library = {
  names: { scheduler: ["click"] },
};
