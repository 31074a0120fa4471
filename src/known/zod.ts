import type { Library, NamesByRole } from "./library.js";

const schemas: NamesByRole = { schemaLibrary: [/./] };

export const zod: Library = {
  modules: Object.fromEntries(
    ["", "/v3", "/v4", "/mini", "/v4-mini", "/v4/mini"].map((path) => [`zod${path}`, schemas]),
  ),
  names: { schemaLibrary: ["z"], runsSchema: [/^(?:safe)?(?:parse|decode|encode|implement)(?:Async)?$/i, "spa"] },
};
