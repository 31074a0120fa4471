import type { Library } from "./library.js";

export const express: Library = {
  modules: {
    express: {
      makesRouter: ["default", "Router", "Express", "Application", "IRouter"],
      errorMiddlewareType: ["ErrorRequestHandler"],
    },
  },
  methods: { addsRoute: ["all", "delete", "get", "patch", "post", "put", "use"] },
  names: {
    router: [/^[_#]?(?:app|router|\w+(?:App|Router))$/],
    request: [/^_?req(?:uest)?$/],
    response: [/^_?res(?:p|ponse)?$/],
    answers: ["send", "sendStatus", "sendFile", "json", "jsonp", "end", "redirect", "render", "download"],
    status: ["status", "sendStatus", "json"],
  },
};

/** The version ranges of Express that ignore the promise that a route returns. */
export const syncRouteRange = /^[~^=]?[34](?:\.[\w.-]+)?$/;

/** Packages that make Express 4 pass the rejection of a route on to its error middleware, as Express 5 does. */
export const asyncRoutePatches = [
  "express-async-errors",
  "express-promise-router",
  "express-async-router",
  "@awaitjs/express",
];
