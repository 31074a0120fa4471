import type { Library } from "./library.js";

export const fastify: Library = {
  modules: {
    fastify: {
      makesFastify: ["default", "fastify"],
      fastifyObject: [/^Fastify(?:Instance|Request|Reply|Plugin(?:Async|Callback)?)$/],
      pinoType: ["FastifyBaseLogger"],
    },
    "fastify-plugin": { wrapsFastifyPlugin: ["default", "fastifyPlugin"] },
  },
  names: { fastifyObject: ["fastify"], response: ["reply"], selfEndingResponse: ["reply"], status: ["code"] },
};
