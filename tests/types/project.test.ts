import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import tsParser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import ts from "typescript";
import { afterAll, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { dedent } from "../support/cases.js";

const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exceptions-types-")));
afterAll(() => {
  tsParser.clearCaches();
  fs.rmSync(root, { recursive: true });
});

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), dedent(text));
  }
}

const project = {
  "package.json": '{ "type": "module" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      noImplicitOverride: true,
      exactOptionalPropertyTypes: true,
      allowJs: true,
      module: "nodenext",
      target: "es2022",
      lib: ["es2022"],
      types: [],
      skipLibCheck: true,
      rootDir: "src",
      outDir: "out",
    },
    include: ["src"],
  }),
  "node_modules/wire/package.json": '{ "type": "module", "main": "index.js", "types": "index.d.ts" }',
  "node_modules/wire/index.d.ts": `
    export class WireError extends Error {
      constructor(details: { code: string; cause?: Error });
    }`,
  "node_modules/wire/index.js": `
    export class WireError extends Error {
      constructor(details) { super(details.code, details); }
    }`,
  "src/errors/base.ts": `
    export class ShopFault extends Error {
      constructor(message: string) {
        super(message);
      }
    }`,
  "src/errors/stock.ts": `
    import { ShopFault } from "./base.js";

    export class StockException<Item> extends ShopFault {
      constructor(readonly item: Item) {
        super("Out of stock");
      }
    }

    export class RecalledError extends StockException<string> {
      readonly batch = 7;
    }

    export class ClosedError extends ShopFault {
      override name = "ClosedError";
    }`,
  "src/errors/ledger.cjs": `
    class LedgerError extends Error {
      constructor(message, account, options) {
        super(message, options);
        this.account = account;
      }
    }

    module.exports = { LedgerError };`,
  "src/errors/index.ts": `
    export * from "./base.js";
    export * as stock from "./stock.js";`,
  "src/orders.ts": `
    import { WireError } from "wire";
    import { ShopFault, stock } from "./errors/index.js";
    import { LedgerError } from "./errors/ledger.cjs";

    export function reserve(step: () => void): void {
      try {
        step();
      } catch {
        throw new stock.RecalledError("kettle");
      }
    }

    export function book(step: () => void): void {
      try {
        step();
      } catch (fault) {
        throw new LedgerError("Not booked", 12);
      }
    }

    export function send(request: Promise<void>): Promise<void> {
      return request.catch(() => {
        throw new WireError({ code: "DOWN" });
      });
    }

    export function statusOf(error: unknown): number {
      if (error instanceof ShopFault) return 400;
      if (error instanceof stock.RecalledError) return 410;
      return 500;
    }`,
};

/** Compiles the project on disk, and returns the compiler's errors. */
function compile(folder) {
  const { config } = ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const program = ts.createProgram(fileNames, options);
  return [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics].map(
    ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
  );
}

function runIn(folder, script) {
  return execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: folder, encoding: "utf8" });
}

it("applies every fix to a project, which compiles before and after", async () => {
  const folder = path.join(root, "shop");
  write(folder, project);
  expect(compile(folder)).toEqual([]);

  const overrideConfig = {
    ...plugin.configs.all,
    files: ["src/**/*.{ts,cjs}"],
    languageOptions: { parser: tsParser, parserOptions: { projectService: true, tsconfigRootDir: folder } },
    settings: { exceptions: { fixes: "all" } },
  };
  // A fix in one file can make one possible in another, so each run may leave work for the next.
  let results;
  for (let run = 0; run < 5 && (!results || results.some(({ output }) => output)); run++) {
    results = await new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig, fix: true }).lintFiles("src");
    await ESLint.outputFixes(results);
    expect(compile(folder)).toEqual([]);
  }
  expect(results.flatMap(({ messages, output }) => [...messages, ...(output ? [output] : [])])).toEqual([]);

  const script = `
    import { book, reserve, send, statusOf } from "./out/orders.js";
    import { stock } from "./out/errors/index.js";
    const fail = () => { throw 7; };
    const tasks = [async () => reserve(fail), async () => book(fail), () => send(Promise.reject(7))];
    const errors = await Promise.all(tasks.map((task) => task().catch((error) => error)));
    console.log(JSON.stringify({
      causes: errors.map(({ cause }) => cause),
      status: statusOf(errors[0]),
      sent: errors[0],
      names: [new stock.StockException(1).name, new stock.ClosedError().name],
    }));`;
  expect(JSON.parse(runIn(folder, script))).toEqual({
    causes: [7, 7, 7],
    status: 410,
    sent: { name: "RecalledError", message: "Out of stock", item: "kettle", batch: 7 },
    names: ["StockError", "ClosedError"],
  });
});

it("runs where neither `typescript` nor `@typescript-eslint` can be loaded", () => {
  const folder = path.join(root, "plugin");
  const checkout = path.resolve(import.meta.dirname, "../..");
  const manifest = fs.readFileSync(path.join(checkout, "package.json"), "utf8");
  write(folder, { "package.json": manifest });
  // Built here, since `dist` may be missing or stale.
  execFileSync(process.execPath, ["scripts/bundle.js", folder], { cwd: checkout });
  for (const name of ["eslint", ...Object.keys(JSON.parse(manifest).dependencies ?? {})]) {
    fs.mkdirSync(path.dirname(path.join(folder, "node_modules", name)), { recursive: true });
    fs.symlinkSync(path.join(checkout, "node_modules", name), path.join(folder, "node_modules", name), "junction");
  }

  const script = `
    import { createRequire } from "node:module";
    import { Linter } from "eslint";
    import plugin from "./dist/index.js";
    const { output } = new Linter().verifyAndFix('export const load = () => read().catch((e) => { throw new Error("Unread"); });', plugin.configs.all);
    const loaded = Object.keys(createRequire(import.meta.url).cache).filter((name) => /node_modules.@?typescript/.test(name));
    console.log(JSON.stringify({ output, loaded }));`;
  expect(JSON.parse(runIn(folder, script))).toEqual({ output: expect.stringContaining("{ cause: e }"), loaded: [] });
});
