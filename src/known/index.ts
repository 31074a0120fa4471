import { angular } from "./angular.js";
import { bun } from "./bun.js";
import { consola } from "./consola.js";
import { conventions } from "./conventions.js";
import { deno } from "./deno.js";
import { ecmascript } from "./ecmascript.js";
import { express } from "./express.js";
import { fastify } from "./fastify.js";
import { jquery } from "./jquery.js";
import type { Library } from "./library.js";
import { nestjs } from "./nestjs.js";
import { nextJs } from "./next.js";
import { nodeJs } from "./node.js";
import { pino } from "./pino.js";
import { reactHookForm } from "./react-hook-form.js";
import { react } from "./react.js";
import { svelteKit } from "./sveltekit.js";
import { testRunners } from "./test-runners.js";
import { tools } from "./tools.js";
import { vue } from "./vue.js";
import { web } from "./web.js";
import { winston } from "./winston.js";

export const libraries: readonly Library[] = [
  angular,
  bun,
  consola,
  conventions,
  deno,
  ecmascript,
  express,
  fastify,
  jquery,
  nestjs,
  nextJs,
  nodeJs,
  pino,
  react,
  reactHookForm,
  svelteKit,
  testRunners,
  tools,
  vue,
  web,
  winston,
];
