import type { Library, Signal } from "./library.js";

const modules = [
  ...["react-router", "react-router-dom"],
  ...["node", "cloudflare", "deno", "react", "router", "server-runtime"].map((name) => `@remix-run/${name}`),
];

// This matches an object that the router creates only after it has caught the signal.
const misfits = ["isRouteErrorResponse"];

const response: Signal["thrown"] = {
  isError: false,
  keys: ["status", "statusText", "headers", "ok", "body", "type", "url", "redirected"],
  marks: ["headers"],
  predicates: ["isResponse", "isRedirectResponse"],
  misfits,
  remedy: "start the handler with `if (e instanceof Response) throw e`",
};

const dataWithInit: Signal["thrown"] = {
  isError: false,
  keys: ["type", "data", "init"],
  marks: ["type", "init"],
  predicates: ["isDataWithResponseInit"],
  misfits,
  remedy: "start the handler with `if (!(e instanceof Error)) throw e`",
};

/** React Router, and Remix, which is built on it. */
export const reactRouter: Library = {
  signals: modules.flatMap((module): Signal[] => [
    ...["redirect", "redirectDocument", "replace", "json"].map((name) => ({
      name,
      module,
      isInert: true,
      thrown: response,
    })),
    { name: "data", module, isInert: true, thrown: dataWithInit },
    { name: "Response", module, isInert: true, isGlobal: true, thrown: response },
  ]),
};
