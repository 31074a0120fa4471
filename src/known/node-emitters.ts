import type { Library, NamesByRole } from "./library.js";
import type { EmitterRole, Role } from "./roles.js";

const stream = ["setEncoding", "setDefaultEncoding", "pause", "resume", "unpipe", "wrap", "end", "destroy"];
const connection = [...stream, "connect", "setTimeout", "setNoDelay", "setKeepAlive", "ref", "unref"];
const files: NamesByRole<Role | EmitterRole> = {
  makesEmitter: ["createReadStream", "createWriteStream"],
  returnsEmitter: stream,
};
const request: NamesByRole<Role | EmitterRole> = {
  makesEmitter: ["get", "request", "ClientRequest"],
  returnsEmitter: [...connection, "setHeader", "setHeaders", "appendHeader"],
};

export const nodeEmitters: Library = {
  modules: {
    // `exec` and `execFile` listen for themselves, with a callback or without.
    child_process: { makesEmitter: ["spawn", "fork"], startsProgram: ["spawn"], startsNode: ["fork"] },
    fs: files,
    // These pass on the streams of `fs`.
    "fs-extra": files,
    "graceful-fs": files,
    http: request,
    https: request,
    net: {
      makesEmitter: ["connect", "createConnection", "Socket"],
      makesServer: ["createServer", "Server"],
      connectionEvent: ["connection"],
      returnsEmitter: [...connection, "listen"],
    },
    tls: {
      makesEmitter: ["connect"],
      makesServer: ["createServer", "Server"],
      connectionEvent: ["secureConnection"],
      returnsEmitter: [...connection, "listen"],
    },
    // Any input can be compressed.
    zlib: {
      makesEmitter: [/^create(?:Gunzip|Unzip|Inflate(?:Raw)?|(?:Brotli|Zstd)Decompress)$/],
      returnsEmitter: stream,
    },
  },
  names: {
    repeats: ["on"],
    startEvent: ["open", "connect", "secureConnect", "ready", "spawn"],
    lastEvent: ["end", "close", "finish"],
    existingPath: [
      ...["process.execPath", "process.argv.0", "process.cwd", "__dirname"],
      ...["node", "sh", "/bin/sh", "cmd", "cmd.exe"],
    ],
    startsServing: ["listen"],
    returnsEmitter: ["removeAllListeners", "setMaxListeners"],
    receivesErrors: [
      ...["iterator", "compose", "toArray", "forEach", "reduce", "some", "every", "find"],
      ...["map", "flatMap", "filter", "drop", "take"],
    ],
  },
};
