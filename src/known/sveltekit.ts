import type { Library, Signal } from "./library.js";

function signal(name: string, predicate: string, ...keys: string[]): Signal {
  const remedy = `start the handler with \`if (${predicate}(e)) throw e\``;
  return {
    name,
    module: "@sveltejs/kit",
    takesStatus: name === "error",
    thrown: { isError: name === "invalid", keys, marks: ["location"], predicates: [predicate], remedy },
  };
}

export const svelteKit: Library = {
  globals: { scheduler: ["$effect", "$effect.pre"] },
  signals: [
    signal("redirect", "isRedirect", "status", "location"),
    signal("error", "isHttpError", "status", "body"),
    signal("invalid", "isValidationError", "message", "issues"),
  ],
};
