import type { Library, Signal } from "./library.js";

function signal(name: string, own: string[], ...predicates: string[]): Signal {
  return {
    name,
    module: "next/navigation",
    thrown: {
      isError: true,
      keys: ["digest", "message"],
      marks: ["digest"],
      texts: { prefix: "NEXT_", own },
      predicates: [...predicates, "isNextRouterError"],
      remedy: "start the handler with `unstable_rethrow(error)`",
    },
  };
}

export const nextJs: Library = {
  signals: [
    signal("redirect", ["NEXT_REDIRECT"], "isRedirectError"),
    signal("permanentRedirect", ["NEXT_REDIRECT"], "isRedirectError"),
    signal(
      "notFound",
      ["NEXT_NOT_FOUND", "NEXT_HTTP_ERROR_FALLBACK;404"],
      "isNotFoundError",
      "isHTTPAccessFallbackError",
    ),
    signal("forbidden", ["NEXT_HTTP_ERROR_FALLBACK;403"], "isHTTPAccessFallbackError"),
    signal("unauthorized", ["NEXT_HTTP_ERROR_FALLBACK;401"], "isHTTPAccessFallbackError"),
  ],
};
