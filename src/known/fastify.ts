import type { Library } from "./library.js";

export const fastify: Library = {
  names: { response: ["reply"], status: ["code"] },
};
