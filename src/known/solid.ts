import type { Library } from "./library.js";

export const solid: Library = {
  names: { scheduler: ["createEffect", "createRenderEffect"] },
};
