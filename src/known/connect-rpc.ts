import type { Library } from "./library.js";

export const connectRpc: Library = {
  errorClasses: [{ package: "@connectrpc/connect", name: "ConnectError", message: { index: 0 }, cause: { index: 4 } }],
};
