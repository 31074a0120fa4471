import type { Library } from "./library.js";

export const ws: Library = {
  modules: {
    ws: {
      makesEmitter: ["default", "WebSocket"],
      makesServer: ["WebSocketServer", "Server"],
      connectionEvent: ["connection"],
      acceptsSocket: ["handleUpgrade"],
      receivesErrors: ["onerror"],
    },
  },
};
