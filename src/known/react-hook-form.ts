import type { Library } from "./library.js";

export const reactHookForm: Library = {
  names: { adapter: ["handleSubmit"] },
};
