import type { Library, NamesByRole } from "./library.js";
import type { EmitterRole, Role } from "./roles.js";

const client: NamesByRole<Role | EmitterRole> = {
  makesClient: ["createClient", "createClientPool", "createCluster", "createSentinel"],
  makesOwnEmitter: ["duplicate"],
  returnsEmitter: ["connect"],
};

/** ioredis is left out: it prints an error that nothing listens for, and carries on. */
export const redis: Library = { modules: { redis: client, "@redis/client": client } };
