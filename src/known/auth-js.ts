import type { Library } from "./library.js";
import { nextRedirects } from "./next.js";

/** The functions that `NextAuth()` returns for the server. Those of `next-auth/react` throw no signal. */
export const authJs: Library = {
  signals: ["signIn", "signOut"]
    .flatMap(nextRedirects)
    .map((signal) => ({ ...signal, module: "next-auth", makers: ["default"], isAsync: true, quietOption: "redirect" })),
};
