import type { Library, Signal } from "./library.js";

function signal(name: string, own: string[], ...predicates: string[]) {
  return {
    name,
    module: "next/navigation",
    thrown: {
      isError: true,
      keys: ["digest", "message"],
      marks: ["digest"],
      texts: { prefix: "NEXT_", own },
      longerMark: own.includes("NEXT_REDIRECT") ? "digest" : undefined,
      predicates: [...predicates, "isNextRouterError"],
      remedy: "start the handler with `unstable_rethrow(error)`",
    },
  };
}

/** Next.js 14 has no `unstable_rethrow`. */
function upTo14({ thrown, ...rest }: ReturnType<typeof signal>): Signal {
  const remedy = 'start the handler with `if (e?.digest?.startsWith("NEXT_")) throw e`';
  return { ...rest, versions: { of: "next", from: 0, to: 14 }, thrown: { ...thrown, remedy } };
}

/** The entries for a function that ends in Next's `redirect`. */
export function nextRedirects(name: string): Signal[] {
  const redirect = signal(name, ["NEXT_REDIRECT"], "isRedirectError");
  return [upTo14(redirect), redirect];
}

const notFound = (...own: string[]) => signal("notFound", own, "isNotFoundError", "isHTTPAccessFallbackError");

export const nextJs: Library = {
  signals: [
    ...nextRedirects("redirect"),
    ...nextRedirects("permanentRedirect"),
    // The text changed in the course of version 15.
    upTo14(notFound("NEXT_NOT_FOUND")),
    { ...notFound("NEXT_HTTP_ERROR_FALLBACK;404"), versions: { of: "next", from: 16, to: Infinity } },
    notFound("NEXT_NOT_FOUND", "NEXT_HTTP_ERROR_FALLBACK;404"),
    signal("forbidden", ["NEXT_HTTP_ERROR_FALLBACK;403"], "isHTTPAccessFallbackError"),
    signal("unauthorized", ["NEXT_HTTP_ERROR_FALLBACK;401"], "isHTTPAccessFallbackError"),
  ],
};
