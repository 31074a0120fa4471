import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { run } from "../support/run.js";

const { accepts, reports } = casesFor("no-unsafe-error-access");

const handling = (body, parameter = "fault") =>
  `export function load(get) { try { get(); } catch (${parameter}) { ${body} } }`;
const offline = '() => { throw new Error("offline"); }';
const mended = { message: "If the error has no `response`", fix: "unsafe", then: `await load(${offline});` };
const unmended = { message: "If the error has no `response`" };
const unset = `
  export function load(get) {
    if (!get) { var err = new TypeError("No getter"); throw err; }
    try { get(); } catch (fault) { throw «err»; }
  }`;

describe("the harm", () => {
  const get = () => {
    throw new Error("offline");
  };

  it("is a TypeError in place of the error", async () => {
    const { load } = await run(handling("throw new Error(fault.response.statusText, { cause: fault });"));
    expect(() => load(get)).toThrow(TypeError);
  });

  it("is `undefined` in place of the error", async () => {
    const { load } = await run(unset.replace(/[«»]/g, ""));
    await expect((async () => load(get))()).rejects.toBeUndefined();
  });

  it("is a listener that throws for a rejection with no reason", async () => {
    const { listener } = await run("export const listener = (reason) => reason.stack;");
    await expect(Promise.reject().catch(listener)).rejects.toThrow(TypeError);
  });
});

describe("a read from a part of the error", () => {
  for (const body of [
    "return «fault.response».data.message ?? null;",
    'return «fault?.response»["status"] > 499;',
    "if («fault.response».status === 404) return null;",
    'return «fault.response».data || "failed";',
    "console.debug({ status: «fault.response».status }, `Got ${JSON.stringify(fault.response.data)}`);",
    "const { response } = fault; return «response».status === 404;",
    'String(fault); const text = «fault.response».text(); return text || "failed";',
  ])
    reports(body, handling(body), mended);
  reports("a destructured parameter", handling("return «response».status ?? 0;", "{ response }"), mended);
  reports(
    "a promise's handler",
    "const load = (get) => Promise.resolve().then(get).catch((e) => «e.response».status ?? 0);",
    mended,
  );
  reports(
    "a handler that is given by name, twice",
    "function status(e) { return «e.response».status ?? 0; } const load = (get) => Promise.resolve().then(get).catch(status).then(get).then(null, status);",
    mended,
  );
  reports("a listener", 'const load = () => link.on("error", (error) => «error.response».status ?? 0);', {
    ...mended,
    then: "var link = { on: (event, listener) => listener(new Error()) }; load();",
  });
  reports("`any` in TypeScript", handling("return «(fault as any).response».status ?? 0;"), { ...mended, ts: true });
  reports("every link of the chain", handling("return «fault.response».data.errors[0].trim() ?? null;"), {
    ...mended,
    output: handling("return fault.response?.data?.errors?.[0]?.trim() ?? null;"),
  });
  reports(
    "only the test, where the other reads stand behind it",
    handling("if («fault.response».status === 409 && fault.response.data) return fault.response.data.id;"),
    {
      ...mended,
      output: handling("if (fault.response?.status === 409 && fault.response.data) return fault.response.data.id;"),
    },
  );
  for (const body of [
    "return «fault.response».data;",
    "reply.code(«fault.response».status);",
    "const body = «fault.response».data; return body.reason;",
    "const [first] = list(«fault.response».json());",
    'return "id" in «fault.response».data;',
    "if («fault.response».status !== 404) return fault.response.data;",
    "const { status } = «fault.response»;",
    "«fault.response».seen = true;",
    "for (const line of «fault.response».lines) show(line);",
    "show(...«fault.response».lines);",
  ])
    reports(`with no fix, ${body}`, handling(body), unmended);
  reports("with no fix, a cast", handling("return «(fault as HttpError).response».status;"), { ...unmended, ts: true });
});

describe("a read that is safe, or that follows a test", () => {
  for (const body of [
    "return fault.response?.data.message;",
    "return fault.message.trim() + fault.stack.length + fault.constructor.name;",
    "return fault.response && fault.response.status;",
    "return fault.response ? fault.response.status : 0;",
    "if (!isHttpError(fault)) throw fault; return fault.response.status;",
    'switch (fault.code) { case "HTTP": return fault.response.status; }',
    "const status = fault.response?.status; if (status) return fault.response.data;",
    'const kind = classify(fault); if (kind === "http") return fault.response.data;',
    "assertHttpError(fault); return fault.response.status;",
    "fault.response ??= {}; fault.response.seen = true;",
    "try { return fault.response.status; } catch { return 0; }",
    "fault = normalize(fault); return fault.response.status;",
  ])
    accepts(body, handling(body));
  accepts("the errors of Promise.any", "Promise.any(tries).catch((fault) => fault.errors.length);");
  accepts(
    "a part that another handler of the file sets",
    `function step() { try { work(); } catch (fault) { fault.job = job; throw fault; } } ${handling("return fault.job.id;")}`,
  );
  accepts("test code", handling("return fault.response.status;"), { filename: "load.test.js" });
});

describe("with types", () => {
  const typed = (mark) =>
    `declare const link: { on(event: "error", listener: (error: { response${mark}: { status: number } }) => void): void };`;
  accepts("a part that is always there", `${typed("")} link.on("error", (error) => error.response.status);`, {
    types: true,
  });
  reports("one that is optional", `${typed("?")} link.on("error", (error) => «error.response»!.status);`, {
    ...unmended,
    types: true,
  });
});

describe("the reason of an unhandled rejection", () => {
  const setup = {
    message: "A promise can reject with nothing",
    fix: "unsafe",
    globals: { process: { on: (event, listener) => listener(undefined) } },
    then: "",
  };
  reports(
    "read in a listener",
    'process.on("unhandledRejection", (reason) => String(«reason».stack ?? reason));',
    setup,
  );
  reports(
    "read in one that a function makes",
    'function listenerFor(label) { return (reason) => label + («reason».stack ?? reason); } process.on("unhandledRejection", listenerFor("lost"));',
    setup,
  );
  accepts(
    "tested first",
    'process.on("unhandledRejection", (reason) => show(reason instanceof Error ? reason.stack : reason));',
  );
});

describe("a name from another branch", () => {
  reports("thrown in place of the caught error", unset, {
    message: "`err` is always `undefined` here. The caught error is `fault`.",
    fix: "unsafe",
    uncovers: ["no-useless-rethrow"],
    then: `assert.throws(() => load(${offline}), /offline/);`,
  });
  accepts("that the handler sets", handling('var err = new Error("failed", { cause: fault }); throw err;'));
  accepts(
    "that is set on the way",
    "function load() { if (late) { var err = lateError(); } try { get(); } catch (fault) { throw err; } }",
  );
});
