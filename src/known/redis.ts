import type { Library, Meanings } from "./library.js";

const client: Meanings = {
  makesClient: ["createClient", "createClientPool", "createCluster", "createSentinel"],
  returnsEmitter: ["connect"],
};

/** ioredis is left out: it prints an error that nothing listens for, and carries on. */
export const redis: Library = { modules: { redis: client, "@redis/client": client } };
