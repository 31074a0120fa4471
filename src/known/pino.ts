import type { Library } from "./library.js";

/** The one key under which pino expects an error. */
export const pinoErrorKey = "err";

export const pino: Library = {
  modules: {
    pino: { makesLogger: ["default", "pino"], makesPino: ["default", "pino"], pinoType: ["Logger", "BaseLogger"] },
  },
  names: { logger: [/^[_#$]*pino$/i] },
  logShape: { text: "last", isTextOptional: true, key: pinoErrorKey },
};

/** The options of pino and Fastify that can change a log call's arguments or replace the logger. */
export const pinoRewirings: readonly string[] = ["hooks", "browser", "loggerInstance", "childLoggerFactory"];
