import type { Library } from "./library.js";

export const mqtt: Library = {
  modules: {
    mqtt: {
      makesClient: ["connect"],
      dropsErrors: ["connect"],
      returnsEmitter: ["publish", "subscribe", "unsubscribe", "reconnect", "end"],
    },
  },
};
