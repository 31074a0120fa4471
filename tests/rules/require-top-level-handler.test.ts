import { describe } from "vitest";
import { casesFor } from "../support/cases.js";

const { accepts, reports } = casesFor("require-top-level-handler");

const start = "async function start() { await listen(); }";

describe("calls that nothing handles", () => {
  for (const code of [
    "«start»();",
    "void «start»();",
    "«start»().then(announce).finally(close);",
    "if (require.main === module) { «start»(); }",
    "try { void «start»(); } catch { quit(); }",
    'process.on("SIGINT", quit); «start»();',
  ]) {
    reports(code, `${start} ${code}`, { message: "If `start` fails" });
  }
  reports("a function called on the spot", "(«async» () => { await listen(); })();", {
    message: "this async function",
  });
  reports("a method", "class App { async run() {} } const app = new App(); «app.run»();", { message: "`app.run`" });
  reports(
    "a try that covers only a part",
    "async function start() { await open(); try { await listen(); } catch { quit(); } } «start»();",
    {
      message: "`start`",
    },
  );
});

describe("calls that are seen to", () => {
  for (const code of [
    "await start();",
    "start().catch(quit).finally(close);",
    "start().then(announce, quit);",
    "export const ready = start();",
    "export default start();",
    "function later() { start(); }",
    "imported();",
    'process.on("unhandledRejection", quit); start();',
    'start(); process.once("uncaughtException", quit);',
    'window.addEventListener("unhandledrejection", show); start();',
    "window.onunhandledrejection = show; start();",
  ]) {
    accepts(code, `${start} ${code}`);
  }
  accepts("a call that no-unawaited-in-try reports", `${start} try { start(); } catch { quit(); }`);
  accepts(
    "a function that catches its own errors",
    "(async () => { try { await listen(); } catch (e) { quit(e); } })();",
  );
  accepts("an async generator", "async function* rows() {} rows();");
});
