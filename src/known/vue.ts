import type { Library } from "./library.js";

export const vue: Library = {
  names: { scheduler: ["watch", "watchEffect"] },
};
