import type { Library } from "./library.js";

export const vue: Library = {
  modules: { vue: { startsPage: ["createApp"] } },
  names: { scheduler: ["watch", "watchEffect"] },
};
