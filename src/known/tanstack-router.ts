import type { Library, Signal } from "./library.js";

const modules = ["react-router", "solid-router", "vue-router", "router-core"].map((name) => `@tanstack/${name}`);

function signals(name: string, predicates: [string, ...string[]], marks: string[], keys: string[]): Signal[] {
  const remedy = `start the handler with \`if (${predicates[0]}(e)) throw e\``;
  const thrown = { isError: false, keys: [...marks, ...keys], marks, predicates, remedy };
  return modules.map((module) => ({ name, module, isInert: true, throwOption: "throw", thrown }));
}

// A redirect is a `Response` with `options`. In older versions it is those options, marked `isRedirect`.
const redirects = signals(
  "redirect",
  ["isRedirect", "isResponse"],
  ["options", "isRedirect"],
  ["status", "statusCode", "headers", "to", "href"],
);

const makers = ["createFileRoute", "createRoute", "createRootRoute", "createRootRouteWithContext", "getRouteApi"];

export const tanstackRouter: Library = {
  signals: [
    ...redirects,
    ...redirects.map((signal) => ({ ...signal, makers })),
    ...signals("notFound", ["isNotFound"], ["isNotFound"], ["data", "routeId", "headers"]),
  ],
};
