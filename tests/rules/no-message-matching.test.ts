import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("no-message-matching");

const handling = (body) => `function run(given) { try { step(); } catch (fault) { ${body} } }`;
const branching = (condition) => handling(`if (${condition}) return; throw fault;`);
const message = "when the message of `fault` is reworded";

describe("conditions", () => {
  for (const condition of [
    '«fault.message === "gone"»',
    '«"gone" !== fault.message»',
    '!«fault.message.includes("gone")»',
    '«fault?.message?.startsWith("gone")»',
    '«fault.message.toLowerCase().endsWith("gone")»',
    '«fault.message.indexOf("gone") !== -1»',
    "«/gone/.test(fault.message)»",
    "«/gone/.test(fault)»",
    '«new RegExp("gone").test(fault.message)»',
    "«fault.message.match(/gone after (\\d+)/)»",
    '«String(fault).includes("gone")»',
    '«(fault.message ?? "").includes("gone")»',
    "«fault.message === `${given} is gone`»",
    '«fault.message === given + " is gone"»',
    "«fault.message === Messages.gone»",
    '«["gone", "lost"].includes(fault.message)»',
    '["gone", "lost"].some((text) => «fault.message.includes(text)»)',
    '«contains(fault.message, "gone")»',
    "«isTimeoutMessage(fault.message)»",
    '«fault.cause.message === "gone"»',
    'fault instanceof Error && «fault.message === "gone"»',
    '«fault.message === "gone"» || fault.message === "lost"',
  ]) {
    reports(condition, branching(condition), { message });
  }

  for (const condition of [
    'fault.code === "EGONE"',
    "fault.message",
    'typeof fault.message === "string"',
    "isString(fault.message)",
    'fault.message === ""',
    "fault.message.length > 200",
    'fault.message.endsWith(".")',
    'fault.message.includes("\\n")',
    "fault.message === given",
    "!fault.message.includes(given.path)",
    "new RegExp(given).test(fault.message)",
    "given.some((text) => fault.message.includes(text))",
    'given.message === "gone"',
    'fault.response.data.message === "gone"',
    'fault.message.startsWith("Converting circular structure")',
    "/call stack|too much recursion/.test(fault.message)",
  ]) {
    accepts(condition, branching(condition));
  }
});

describe("other branches", () => {
  reports(
    "a switch, once",
    handling('switch («fault.message») { case "gone": return 1; case "lost": return 2; default: throw fault; }'),
    { message },
  );
  reports("a conditional expression", handling('return «fault.message === "gone"» ? 404 : 500;'), { message });
  reports("a short circuit", handling('«fault.message === "gone"» && retry();'), { message });
  reports(
    "a test kept in a constant, once",
    handling('const isGone = «fault.message === "gone"»; if (isGone) note(); if (!isGone) throw fault;'),
    { message },
  );
  reports(
    "a message that was narrowed first",
    handling('const text = fault instanceof Error ? fault.message : String(fault); if («text === "gone"») return;'),
    { message },
  );
  reports("text from a table", `const texts = { gone: "gone" }; ${branching("«fault.message === texts.gone»")}`, {
    message,
  });
  reports("a cast", branching('«(fault as Error).message === "gone"»'), { message, ts: true });
  reports("a promise handler", 'step().then(use, ({ message }) => { if («message === "gone"») retry(); });', {
    message: "the message of the caught error",
  });

  accepts("showing the message", handling('show(fault.message || "unknown");'));
  accepts("an assertion", handling('assert(fault.message.includes("gone"));'));
  accepts("an error that was not caught here", 'const isGone = (fault) => (fault.message === "gone" ? 1 : 0);');
  accepts("a parameter that was replaced", handling('fault = given; if (fault.message === "gone") return;'));
  accepts("text defined by itself", `const a = b + b, b = a + a; ${branching("fault.message === a")}`);
});
