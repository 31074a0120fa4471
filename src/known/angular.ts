import type { Library } from "./library.js";

export const angular: Library = {
  names: { listenerDecorator: ["HostListener"] },
};
