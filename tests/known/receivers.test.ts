import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { lint } from "../support/lint.js";

const found = (code, preset = "recommended") =>
  lint(code, { rules: plugin.configs[preset].rules }).map(({ messageId }) => messageId);

describe("what is given an error", () => {
  it.each([
    ["client.interceptors.response.use(null, (error) => error.response.status);", ["part"]],
    ['socket.on("error", (error) => show(error.response.status));', ["part"]],
    ['image.on("error", (e) => { e.target.hidden = true; });', []],
    ['map.on("error", (e) => show(e.error.message));', []],
    ['import { Bot } from "grammy"; const bot = new Bot(key); bot.catch((err) => show(err.ctx.chat));', []],
    ['import { Effect } from "effect"; export const safe = Effect.catch((fault) => show(fault.reason.code));', []],
    ['import { z } from "./schemas.js"; export const size = z.number().catch((ctx) => ctx.error.issues.length);', []],
    ['import Bluebird from "bluebird"; new Bluebird(start).catch((error) => show(error.response.status));', ["part"]],
  ])("%s", (code, expected) => expect(found(code)).toEqual(expected));
});

describe("Sentry", () => {
  const handling = (body) => `export function save() { try { store(); } catch (error) { ${body} } }`;
  it("is no bare log", () => expect(found(handling("Sentry.captureException(error);"))).toEqual([]));
  it("is worth a rethrow", () =>
    expect(found(handling("captureException(error); throw error;"), "strict")).toEqual([]));
  it.each([
    ["req, res", "res.json", "unanswered"],
    ["request, reply", "reply.send", "emptySuccess"],
  ])("answers no request of (%s)", (parameters, answer, messageId) => {
    const body = `try { ${answer}(await load()); } catch (error) { Sentry.captureException(error); }`;
    expect(found(`app.get("/", async (${parameters}) => { ${body} });`)).toEqual([messageId]);
  });
  it("ends no process", () =>
    expect(found('process.on("uncaughtException", (error) => { Sentry.captureException(error); });')).toHaveLength(1));
});

describe("a reserved error that is no bug", () => {
  it.each(["await WebAssembly.compileStreaming(input)", "new URLPattern(input)", "await input.bytes()"])(
    "%s",
    (call) => {
      const handler = "if (e instanceof TypeError) return null; throw e;";
      expect(found(`export async function f(input) { try { return ${call}; } catch (e) { ${handler} } }`)).toEqual([]);
    },
  );
  it.each([
    ["results.push(e.stack);", []],
    ["results.push(1);", ["recovers"]],
  ])("a failed assertion and %s", (step, expected) =>
    expect(found(`try { run(); } catch (e) { if (e instanceof AssertionError) ${step} else throw e; }`)).toEqual(
      expected,
    ),
  );
});
