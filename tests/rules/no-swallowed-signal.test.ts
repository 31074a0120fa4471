import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

const { accepts, reports } = casesFor("no-swallowed-signal");

const next = (code) => `import { notFound, redirect, unstable_rethrow } from "next/navigation";\n${code}`;
const kit = (code) => `import { error, fail, isHttpError, isRedirect, redirect } from "@sveltejs/kit";\n${code}`;
const guard = (block, handler) => `export async function act() { try { ${block} } catch (e) { ${handler} } }`;
const message = "works by throwing";

describe("signals", () => {
  for (const [module, names] of [
    ["next/navigation", ["redirect", "permanentRedirect", "notFound", "forbidden", "unauthorized"]],
    ["@sveltejs/kit", ["redirect", "error", "invalid"]],
  ]) {
    for (const name of names) {
      reports(`${name} of ${module}`, `import { ${name} } from "${module}"; ${guard(`«${name}»();`, "return 1;")}`, {
        message: `\`${name}\` works by throwing`,
      });
    }
  }
  reports("a renamed import", `import { redirect as go } from "next/navigation"; ${guard("«go»();", "")}`, {
    message: "start the handler with `unstable_rethrow(error)`",
  });
  reports("a namespace", `import * as kit from "@sveltejs/kit"; ${guard("throw «kit.redirect»(303, to);", "")}`, {
    message: "start the handler with `if (isRedirect(e)) throw e`",
  });
  accepts("a namesake from elsewhere", `import { redirect } from "./http.js"; ${guard("redirect();", "")}`);
  accepts("a shadowed name", next("function act(redirect) { try { redirect(); } catch { return 1; } }"));
  accepts("a call that returns its result", kit(guard("return fail(400);", "return 1;")));
});

describe("the signals option", () => {
  reports("a name", guard("«ctx.halt»(403);", "return 1;"), { options: { signals: ["ctx.halt"] }, message });
  const options = { signals: [{ module: "./flow.js", name: "halt" }] };
  reports("an export", `import { halt as stop } from "./flow.js"; ${guard("«stop»();", "")}`, { options, message });
  reports("a built-in one as well", next(guard("«notFound»();", "")), { options, message });
  accepts("another module", `import { halt } from "./cpu.js"; ${guard("halt();", "")}`, { options });
  accepts("a rethrow", `import { halt } from "./flow.js"; ${guard("halt();", "if (e instanceof Stop) throw e;")}`, {
    options,
  });
  it("refuses an entry with no name", () => {
    const rules = { "exceptions/no-swallowed-signal": ["error", { signals: [{ module: "./flow.js" }] }] };
    expect(() => lint("", { rules })).toThrow(/name/);
  });
});

describe("handlers", () => {
  for (const handler of [
    "console.error(e);",
    "Sentry.captureException(e); return { ok: false };",
    "return { problem: getErrorMessage(e) };",
    'throw new Error("Saving failed", { cause: e });',
    "if (e instanceof Error) return e.message; throw e;",
    "if (e instanceof DatabaseError) throw e; return null;",
    'if (e.code === "P2002") throw e; return null;',
    'if (e.message === "Timed out") throw e; return null;',
    "if (isNotFoundError(e)) throw e; return null;",
    'redirect("/sorry");',
  ]) {
    reports(handler, next(guard('«redirect»("/done");', handler)), { message });
  }
  for (const handler of [
    "unstable_rethrow(e); return null;",
    "await undo(); throw e;",
    "if (isRedirectError(e)) throw e; return null;",
    "if (e instanceof AuthError) return null; throw e;",
    'if (e instanceof Error && e.message === "NEXT_REDIRECT") throw e; return null;',
    'if (e.digest?.startsWith("NEXT_REDIRECT")) throw e; return null;',
    "if (isControlFlow(e)) throw e; return null;",
    "if (isRedirectError(e)) return follow();",
    "return handleFailure(e);",
    "throw translate(e);",
    "failure = e;",
    'redirect("/done");',
  ]) {
    accepts(handler, next(guard('redirect("/done");', handler)));
  }
  reports("a 404 turned into a 500", kit(guard("«error»(404);", "throw error(500, e);")), { message });
  reports(
    "a test for the other signal",
    kit(guard("«error»(404); redirect(303, to);", "if (isRedirect(e)) throw e;")),
    {
      message: "isHttpError(e)",
    },
  );
  accepts("a signal that is no Error", kit(guard("error(404);", "if (e instanceof Error) return 1; throw e;")));
  accepts("a test of the status", kit(guard("error(404);", "if (e.status) throw e; return 1;")));
  accepts("a signal made anew", kit(guard("error(404);", "if (isHttpError(e)) error(e.status, e.body);")));
  reports(
    "a helper that cannot rethrow",
    next(`const toState = (e) => ({ e }); ${guard("«notFound»();", "return toState(e);")}`),
    { message },
  );
  accepts(
    "a helper that rethrows",
    next(`function logIt(e) { unstable_rethrow(e); } ${guard("notFound();", "logIt(e);")}`),
  );
});

describe("the way up", () => {
  reports("an outer handler", next(guard("try { «notFound»(); } catch (inner) { undo(); throw inner; }", "")), {
    message,
  });
  reports("a step of an awaited chain", next(guard("await load().then((row) => row ?? «notFound»());", "")), {
    message,
  });
  reports("a promise handler", next("save().then(() => «redirect»(to)).finally(done).catch(() => null);"), { message });
  reports(
    "a function of this file",
    next(
      `async function user() { return (await session()) ?? redirect("/in"); } const id = () => user(); ${guard("await «id»();", "")}`,
    ),
    { message: "This calls `redirect`" },
  );
  accepts("a call after the try", next("function act() { try { save(); } catch { return 1; } redirect(to); }"));
  accepts("a call in the handler", next(guard("save();", "notFound();")));
  accepts("a try with only finally", next("try { notFound(); } finally { done(); }"));
  accepts("a callback", next(guard("later(() => redirect(to));", "")));
  accepts("a handler beside the step", next("save().then(() => redirect(to), () => null);"));
  accepts("a handler that cannot be seen", next(guard("await save().then(() => redirect(to)).catch(handle);", "")));
  accepts("a promise that is not awaited", next(`async function go() { redirect(to); } ${guard("return go();", "")}`));
  accepts("recursion", next("function go(n) { if (n) go(n - 1); redirect(to); } try { a(); } catch {}"));
});

describe("a signal raised again", () => {
  for (const handler of [
    "error(e.status ?? 500, e.body);",
    'const status = e?.status || 500; throw error(status, "No luck");',
    "const { status = 500 } = e; return error(status);",
  ]) {
    accepts(handler, kit(guard("error(404);", handler)));
  }
  reports("with its text alone", kit(guard("«error»(404);", "error(500, e.body.message);")), { message });
  reports("as another signal", kit(guard("«redirect»(303, to);", "error(e.status ?? 500);")), { message });
});

describe("a handler that passes on one of Next's signals", () => {
  for (const test of [
    'e.message === "NEXT_REDIRECT"',
    'e.message.includes("NEXT_REDIRECT")',
    'e && typeof e.digest === "string" && e.digest.startsWith("NEXT_REDIRECT;")',
    "/^NEXT_REDIRECT/.test(e.digest)",
    'e.digest === "NEXT_HTTP_ERROR_FALLBACK;403" || isRedirectError(e)',
  ]) {
    reports(test, next(guard("if (a) redirect(to); «notFound»();", `if (${test}) throw e;`)), { message });
  }
  for (const test of [
    'e.digest?.startsWith("NEXT_")',
    "/NEXT_(REDIRECT|NOT_FOUND)/.test(e.message)",
    '["NEXT_REDIRECT", "NEXT_NOT_FOUND"].includes(e.message)',
    'e.message === "NEXT_REDIRECT" || e.digest.startsWith("NEXT_HTTP_ERROR_FALLBACK")',
    'e.message === "NEXT_REDIRECT" || e.digest',
  ]) {
    accepts(test, next(guard("if (a) redirect(to); notFound();", `if (${test}) throw e;`)));
  }
});

const dependingOn = (dependencies, files) => ({
  files: { "package.json": JSON.stringify({ dependencies }), ...files },
});

describe("what Next really throws", () => {
  for (const test of ['e.digest === "NEXT_REDIRECT"', 'e.name === "NEXT_REDIRECT"'])
    reports(test, next(guard("«redirect»(to);", `if (${test}) throw e;`)), { message });
  accepts(
    "the start of a digest",
    next(guard("redirect(to);", 'if (e.digest.split(";")[0] === "NEXT_REDIRECT") throw e;')),
  );
  accepts("a cut digest", next(guard("redirect(to);", 'if (e.digest.slice(0, 13) === "NEXT_REDIRECT") throw e;')));
  const oldTest = 'if (e.digest === "NEXT_NOT_FOUND") throw e;';
  reports("the old text in 16", next(guard("«notFound»();", oldTest)), { message, ...dependingOn({ next: "16.1.0" }) });
  for (const range of ["^14.2.0", "^15.0.0", "catalog:"])
    accepts(`the old text in ${range}`, next(guard("notFound();", oldTest)), dependingOn({ next: range }));
  reports("with advice for 14", next(guard("«redirect»(to);", "")), {
    message: "startsWith",
    ...dependingOn({ next: "~14.2.0" }),
  });
});

describe("functions of what a library makes", () => {
  const setup = dependingOn(
    { "next-auth": "5.0.0" },
    { "auth.js": 'import Auth from "next-auth"; export const { signIn } = Auth({});' },
  );
  const from = (source, block, handler = "return null;") =>
    `import { signIn } from "${source}"; ${guard(block, handler)}`;
  reports("Auth.js", from("./auth.js", 'await «signIn»("github");'), { message, ...setup });
  accepts("`redirect: false`", from("./auth.js", 'await signIn("github", { redirect: false });'), setup);
  accepts("the client's", from("next-auth/react", 'await signIn("github");'), setup);
  accepts(
    "a rethrow",
    from("./auth.js", "await signIn();", "if (e instanceof AuthError) return null; throw e;"),
    setup,
  );
  reports(
    "a TanStack route",
    `import { createFileRoute } from "@tanstack/react-router"; const Route = createFileRoute("/")({}); ${guard("throw «Route.redirect»({ to });", "")}`,
    { message },
  );
});

describe("statuses", () => {
  const passing = "if (isHttpError(e, 410)) throw e;";
  reports("another status than is passed on", kit(guard("if (a) error(410); «error»(401);", passing)), { message });
  accepts("an unknown status", kit(guard("error(status);", passing)));
  reports("a Response, by the dependency", guard("throw new «Response»();", ""), {
    message,
    ...dependingOn({ "react-router": "7" }),
  });
  reports(
    "Nuxt's global",
    guard("throw «createError»({ statusCode: 403 });", "throw createError({ statusCode: 500 });"),
    {
      message: "this 403",
      ...dependingOn({ nuxt: "4" }),
    },
  );

  const hono = (block, handler) => `import { HTTPException } from "hono/http-exception"; ${guard(block, handler)}`;
  reports("Hono", hono("throw new «HTTPException»(409);", "return c.json({}, 500);"), { message: "this 409" });
  accepts("a server error", hono("throw new HTTPException(502);", "throw new HTTPException(500);"));
  for (const handler of [
    "return null;",
    "throw new HTTPException(401);",
    "return c.json({}, e.status ?? 500);",
    "if (e instanceof HTTPException) throw e; return c.json({}, 500);",
  ])
    accepts(handler, hono("throw new HTTPException(409);", handler));
});
