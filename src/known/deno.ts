import type { Library } from "./library.js";

export const deno: Library = {
  globals: { exit: ["Deno.exit"] },
};
