import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";

/** The reports of `recommended` on a guarded block, in a file that imports the router's functions. */
function reportsOn(module, block, handler = "return null;") {
  const code = `import { data, isNotFound, isRedirect, json, notFound, redirect, replace } from "${module}";
    export async function loader() { try { await check(); ${block} } catch (e) { ${handler} } }`;
  return lint(code).map(({ ruleId }) => ruleId);
}

const swallowed = ["exceptions/no-swallowed-signal"];

describe("React Router", () => {
  it.each(["react-router", "react-router-dom", "@remix-run/node", "@remix-run/cloudflare"])(
    "is known as %s",
    (module) => expect(reportsOn(module, 'throw redirect("/in");')).toEqual(swallowed),
  );

  it.each([
    ['throw replace("/in");', "return null;"],
    ['const away = redirect("/in"); throw away;', "return null;"],
    ['await Promise.reject(redirect("/in"));', "return null;"],
    ['throw new Response("Gone", { status: 410 });', "return null;"],
    ["throw json({}, 404);", "if (isRouteErrorResponse(e)) throw e; return null;"],
    ["throw data({}, 404);", "if (e instanceof Response) throw e; return null;"],
  ])("loses %s to %s", (block, handler) => expect(reportsOn("react-router", block, handler)).toEqual(swallowed));

  it.each([
    ['return redirect("/in");', "return null;"],
    ['throw redirect("/in");', "if (e instanceof Response) throw e; return null;"],
    ['throw redirect("/in");', "if (e instanceof Response) return e; return null;"],
    ['throw redirect("/in");', "return e;"],
    ["throw data({}, 404);", "if (!(e instanceof Error)) throw e; return null;"],
    ["throw json({}, 404);", "throw json({}, { status: e.status ?? 500 });"],
  ])("gets %s past %s", (block, handler) =>
    expect(reportsOn("react-router", block, handler)).not.toContain(swallowed[0]),
  );

  it("has no say in a file that does not load it", () =>
    expect(reportsOn("./http.js", "throw new Response();")).toEqual([]));
});

describe.each(["@tanstack/react-router", "@tanstack/solid-router"])("%s", (module) => {
  it.each([
    ['throw redirect({ to: "/in" });', "return null;"],
    ['redirect({ to: "/in", throw: true });', "return null;"],
    ["throw notFound({ throw: true });", "return null;"],
    ["throw notFound();", "if (isRedirect(e)) throw e; return null;"],
    ["throw notFound();", "if (e instanceof Response) throw e; return null;"],
  ])("loses %s to %s", (block, handler) => expect(reportsOn(module, block, handler)).toEqual(swallowed));

  it.each([
    ['return redirect({ to: "/in" });', "return null;"],
    ["return notFound({ throw: false });", "return null;"],
    ['throw redirect({ to: "/in" });', "if (isRedirect(e)) throw e; return null;"],
    ['throw redirect({ to: "/in" });', "if (e instanceof Response) throw e; return null;"],
    ["throw notFound();", "if (e.isNotFound) throw e; return null;"],
  ])("gets %s past %s", (block, handler) => expect(reportsOn(module, block, handler)).toEqual([]));
});
