import type { Library } from "./library.js";

export const pino: Library = {
  modules: {
    pino: { makesLogger: ["default", "pino"], makesPino: ["default", "pino"], pinoType: ["Logger", "BaseLogger"] },
  },
  names: { logger: [/^[_#$]*pino$/i] },
};

/** The one key under which pino expects an error. */
export const pinoErrorKey = "err";

/** The options, of pino and of Fastify, that can rearrange a log call or put another logger in its place. */
export const pinoRewirings: readonly string[] = ["hooks", "browser", "loggerInstance", "childLoggerFactory"];
