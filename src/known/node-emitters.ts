import type { Library, NamesByRole } from "./library.js";
import type { EmitterRole, Role } from "./roles.js";

const stream = ["setEncoding", "setDefaultEncoding", "pause", "resume", "unpipe", "wrap", "end", "destroy"];
const connection = [...stream, "connect", "setTimeout", "setNoDelay", "setKeepAlive", "ref", "unref"];
const fileStreams = ["createReadStream", "createWriteStream"];
const handle = { makesOwnEmitter: fileStreams, returnsEmitter: stream };
const files = { ...handle, makesEmitter: fileStreams, makesEmitterOwner: ["promises.open"] };
const server = {
  makesServer: ["createServer", "createSecureServer", "Server"],
  callsBackOnSuccess: ["listen"],
  returnsEmitter: [...connection, "listen"],
};
const http: NamesByRole<Role | EmitterRole> = {
  ...server,
  makesEmitter: ["get", "request", "ClientRequest"],
  responseEvent: ["response"],
  upgradeEvent: ["upgrade", "connect"],
  returnsEmitter: [...server.returnsEmitter, "setHeader", "setHeaders", "appendHeader"],
};

export const nodeEmitters: Library = {
  modules: {
    child_process: {
      makesEmitter: ["spawn", "fork"],
      // These add their own "error" listener to the child, with or without a callback, but none to its `stdin`.
      makesEmitterOwner: ["exec", "execFile"],
      startsProgram: ["spawn"],
      startsNode: ["fork"],
      inputStream: ["stdin"],
      returnsEmitter: stream,
    },
    // A socket that only sends gives its errors to the callback of `send`.
    dgram: { makesEmitter: ["createSocket"], startsWork: ["bind"], returnsEmitter: ["bind", "ref", "unref"] },
    fs: files,
    "fs/promises": { ...handle, makesEmitterOwner: ["open"] },
    // These packages return the streams of `fs`.
    "fs-extra": files,
    "graceful-fs": files,
    http,
    https: http,
    http2: { ...server, makesEmitter: ["connect"], makesOwnEmitter: ["request"] },
    net: { ...server, makesEmitter: ["connect", "createConnection", "Socket"], connectionEvent: ["connection"] },
    stream: { makesEmitter: ["Readable.fromWeb", "Writable.fromWeb", "Duplex.fromWeb"], returnsEmitter: stream },
    tls: { ...server, makesEmitter: ["connect"], connectionEvent: ["secureConnection"] },
    worker_threads: { makesEmitter: ["Worker"] },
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
