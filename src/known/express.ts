import type { Library } from "./library.js";

export const express: Library = {
  modules: {
    express: {
      makesRouter: ["default", "Router", "Express", "Application", "IRouter"],
      errorMiddlewareType: ["ErrorRequestHandler"],
    },
  },
  names: {
    router: [/^[_#]?(?:app|router|\w+(?:App|Router))$/],
    request: [/^_?req(?:uest)?$/],
    response: [/^_?res(?:p|ponse)?$/],
    answers: ["send", "sendStatus", "sendFile", "json", "jsonp", "end", "redirect", "render", "download"],
    status: ["status", "sendStatus", "json"],
  },
};
