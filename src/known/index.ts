import { angular } from "./angular.js";
import { authJs } from "./auth-js.js";
import { axios } from "./axios.js";
import { bun } from "./bun.js";
import { bunyan } from "./bunyan.js";
import { connectRpc } from "./connect-rpc.js";
import { consola } from "./consola.js";
import { conventions } from "./conventions.js";
import { crossFetch } from "./cross-fetch.js";
import { debug } from "./debug.js";
import { deno } from "./deno.js";
import { ecmascript } from "./ecmascript.js";
import { express } from "./express.js";
import { fastify } from "./fastify.js";
import { graphql } from "./graphql.js";
import { h3 } from "./h3.js";
import { hono } from "./hono.js";
import { jquery } from "./jquery.js";
import type { Library } from "./library.js";
import { log4js } from "./log4js.js";
import { mqtt } from "./mqtt.js";
import { nestjs } from "./nestjs.js";
import { nextJs } from "./next.js";
import { nodeEmitters } from "./node-emitters.js";
import { nodeFetch } from "./node-fetch.js";
import { nodeJs } from "./node.js";
import { pg } from "./pg.js";
import { pino } from "./pino.js";
import { reactHookForm } from "./react-hook-form.js";
import { reactRouter } from "./react-router.js";
import { react } from "./react.js";
import { redis } from "./redis.js";
import { sentry } from "./sentry.js";
import { solid } from "./solid.js";
import { svelteKit } from "./sveltekit.js";
import { tanstackRouter } from "./tanstack-router.js";
import { testRunners } from "./test-runners.js";
import { tools } from "./tools.js";
import { trpc } from "./trpc.js";
import { undici } from "./undici.js";
import { vue } from "./vue.js";
import { web } from "./web.js";
import { winston } from "./winston.js";
import { ws } from "./ws.js";
import { zod } from "./zod.js";

export const libraries: readonly Library[] = [
  angular,
  authJs,
  axios,
  bun,
  bunyan,
  connectRpc,
  consola,
  conventions,
  crossFetch,
  debug,
  deno,
  ecmascript,
  express,
  fastify,
  graphql,
  h3,
  hono,
  jquery,
  log4js,
  mqtt,
  nestjs,
  nextJs,
  nodeEmitters,
  nodeFetch,
  nodeJs,
  pg,
  pino,
  react,
  reactHookForm,
  redis,
  sentry,
  solid,
  reactRouter,
  svelteKit,
  tanstackRouter,
  testRunners,
  tools,
  trpc,
  undici,
  vue,
  web,
  winston,
  ws,
  zod,
];
