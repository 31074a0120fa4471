import type { Library } from "./library.js";

export const pg: Library = { modules: { pg: { makesClient: ["Pool", "Client"] } } };
