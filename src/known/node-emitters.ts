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
    // `exec` and `execFile` are left out: they add their own "error" listener, with or without a callback.
    child_process: { makesEmitter: ["spawn", "fork"], startsProgram: ["spawn"], startsNode: ["fork"] },
    fs: files,
    // These packages return the streams of `fs`.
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
    // Only decompression is listed, since compression accepts any input.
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
