import type { Library, Signal } from "./library.js";

function signal(name: string, ...predicates: string[]): Signal {
  return {
    name,
    module: "next/navigation",
    thrown: {
      isError: true,
      keys: ["digest", "message"],
      marks: ["digest"],
      prefix: "NEXT_",
      predicates: [...predicates, "isNextRouterError"],
      remedy: "start the handler with `unstable_rethrow`",
    },
  };
}

export const nextJs: Library = {
  signals: [
    signal("redirect", "isRedirectError"),
    signal("permanentRedirect", "isRedirectError"),
    signal("notFound", "isNotFoundError", "isHTTPAccessFallbackError"),
    signal("forbidden", "isHTTPAccessFallbackError"),
    signal("unauthorized", "isHTTPAccessFallbackError"),
  ],
};
