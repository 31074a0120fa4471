import type { Library, Meanings } from "./library.js";

const schemas: Meanings = { schemaLibrary: [/./] };

export const zod: Library = {
  modules: Object.fromEntries(
    ["", "/v3", "/v4", "/mini", "/v4-mini", "/v4/mini"].map((path) => [`zod${path}`, schemas]),
  ),
  names: { runsSchema: [/^(?:safe)?(?:parse|decode|encode|implement)(?:Async)?$/i, "spa"] },
};
