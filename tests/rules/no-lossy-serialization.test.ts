import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { fix, lint } from "../support/lint.js";

const { accepts, reports } = casesFor("no-lossy-serialization");

const handling = (body) => `function run() { try { step(); } catch (fault) { ${body} } }`;
const json = { message: "`JSON.stringify` drops the message and stack of `fault`" };
const copy = { message: "This copy drops the message and stack of `fault`" };

describe("JSON", () => {
  for (const body of [
    "send(«JSON.stringify(fault)»);",
    "send(«JSON.stringify(fault, null, 2)»);",
    "send(JSON.stringify({ id, errors: [«fault»] }));",
    "const alias = fault; send(`failed: ${«JSON.stringify(alias)»}`);",
    "send(JSON.parse(«JSON.stringify(fault)»));",
    'send(typeof fault === "object" ? «JSON.stringify(fault)» : String(fault));',
    "send(isVerbose ? «JSON.stringify(fault)» : fault.message);",
    "if (fault instanceof TypeError) send(«JSON.stringify(fault)»);",
    "console.error(fault); send(«JSON.stringify(fault)»);",
    "send(«JSON.stringify(fault)»); throw fault;",
  ]) {
    reports(body, handling(body), json);
  }
  reports("a promise handler", "step().catch((fault) => send(«JSON.stringify(fault)»));", json);

  for (const body of [
    'send(JSON.stringify(fault, ["message", "stack"]));',
    "send(JSON.stringify(fault, replacer));",
    "send(JSON.stringify(fault.details));",
    "send(JSON.stringify(describe(fault)));",
    "send(JSON.stringify({ message: fault.message, fault }));",
    "send(`${fault.message}: ${JSON.stringify(fault)}`);",
    "console.error(fault.stack); console.error(JSON.stringify(fault));",
    "const details = JSON.stringify(fault); send(fault.message, details);",
    "send(yaml.stringify(fault));",
    "fault = describe(fault); send(JSON.stringify(fault));",
  ]) {
    accepts(body, handling(body));
  }
  accepts("another `JSON`", `import JSON from "./json.js"; ${handling("send(JSON.stringify(fault));")}`);
});

describe("copies", () => {
  for (const body of [
    "return { «...fault», id };",
    "return «Object.assign({}, fault)»;",
    "const a = { «...fault» };",
  ]) {
    reports(body, handling(body), copy);
  }
  reports("a copy that is then serialized, once", handling("send(JSON.stringify({ «...fault» }));"), copy);

  for (const body of [
    "return { ...fault, message: fault.message };",
    "const { message } = fault; return { message, ...fault };",
    "const plain = { ...fault }; plain.message = fault.message; return plain;",
    "return { ...fault.details };",
    "return [...fault];",
    "return Object.assign(fault, { id });",
    "return Object.assign(target, fault);",
  ]) {
    accepts(body, handling(body));
  }
});

describe("values that are no errors", () => {
  for (const body of [
    "send(fault instanceof Error ? fault.message : JSON.stringify(fault));",
    "send(fault?.message ?? JSON.stringify(fault));",
    "send(fault.stack || JSON.stringify(fault));",
    "if (fault instanceof Error) throw fault; send(JSON.stringify(fault));",
    "if (!isError(fault)) send({ ...fault });",
  ]) {
    accepts(body, handling(body));
  }
});

describe("errors that may serialize themselves", () => {
  const sorted = (call) => handling(`if (fault instanceof ApiError) send(${call});`);
  const imported = (call) => `import { ApiError } from "./api.js"; ${sorted(call)}`;
  const typed = (members) => ({ types: true, files: { "api.ts": `export class ApiError extends Error {${members}}` } });

  accepts("a class with `toJSON`", `class ApiError extends Error { toJSON() {} } ${sorted("JSON.stringify(fault)")}`);
  reports("a class without", `class ApiError extends Error {} ${sorted("«JSON.stringify(fault)»")}`, json);
  accepts("a class out of sight", imported("JSON.stringify(fault)"));
  accepts("a predicate", handling("if (isApiError(fault)) send(JSON.stringify(fault));"));
  accepts("a test for `toJSON`", handling("if (fault.toJSON) send(JSON.stringify(fault));"));
  accepts("a cast", handling("send(JSON.stringify(fault as ApiError));"), { ts: true });
  accepts("an imported `toJSON`", imported("JSON.stringify(fault)"), typed("toJSON() { return 1; }"));
  reports("an imported class without", imported("«JSON.stringify(fault)»"), { ...json, ...typed("") });
  reports("an unknown value, with types", handling("send(«JSON.stringify(fault)»);"), { ...json, types: true });
});

describe("beside the other recommended rules", () => {
  it.each([
    ["throw JSON.stringify(fault);", "no-broken-stack"],
    ["throw { ...fault, id };", "no-broken-stack"],
    ["const text = JSON.stringify(fault); throw text;", "no-broken-stack"],
    ["throw new Error(JSON.stringify(fault));", "require-cause"],
    ["const text = `failed: ${JSON.stringify(fault)}`; throw new Error(text);", "require-cause"],
  ])("leaves %s to %s, before and after its fix", (body, rule) => {
    expect(lint(handling(body)).map(({ ruleId }) => ruleId)).toEqual([`exceptions/${rule}`]);
    const left = fix(handling(body), { fixes: "all" }).messages.map(({ ruleId }) => ruleId);
    expect(left).not.toContain("exceptions/no-lossy-serialization");
  });
});
