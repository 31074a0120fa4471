import type { Library } from "./library.js";

export const winston: Library = {
  modules: {
    winston: {
      makesLogger: ["createLogger"],
      makesJsonLogger: ["createLogger"],
      plainLoggerPart: [
        /^format\.(?:combine|json|simple|timestamp|errors|splat|label|colorize|ms)$/,
        /^transports\.(?:Console|File)$/,
      ],
    },
  },
  names: {
    logger: [/^[_#$]*winston$/i],
    logLevel: ["silly"],
    plainLoggerOption: ["level", "levels", "defaultMeta", "silent", "filename", "dirname", "label"],
  },
  // An error that comes alone, or as a field, is printed without its message.
  logShape: { text: "first" },
};
