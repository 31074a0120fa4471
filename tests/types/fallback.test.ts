import { describe, expect, it } from "vitest";
import plugin from "../../src/index.js";
import { casesFor } from "../support/cases.js";
import { createProgram } from "../support/compiler.js";
import { lint } from "../support/lint.js";
import tsParser from "@typescript-eslint/parser";

const { rules } = plugin.configs.all;

describe("where types do not tell, the answer is the untyped one", () => {
  const code = `
    import { DiskError, FullError, Widget, task } from "./other.js";
    export class Jam extends DiskError { constructor(readonly tray: number) { super("jam"); } }
    export class Button extends Widget {}
    export function save(step: () => void) {
      try { step(); } catch (e) {
        if (e instanceof DiskError) throw new FullError("full");
        if (e instanceof FullError) return task.catch(() => {});
        throw e;
      }
    }`;
  it.each([
    ["an unresolved import", {}],
    ["missing exports", { "other.ts": "export {};" }],
    ["any", { "other.ts": "export declare const DiskError: any, FullError: any, Widget: any, task: any;" }],
    [
      "unknown",
      { "other.ts": "export declare const DiskError: unknown, FullError: unknown, Widget: unknown, task: unknown;" },
    ],
    [
      "constructors of any",
      {
        "other.ts":
          "export declare const DiskError: new (...a: any[]) => any, FullError: typeof DiskError, Widget: typeof DiskError;",
      },
    ],
    ["circular re-exports", { "other.ts": 'export { DiskError, FullError, Widget } from "./other.js";' }],
    [
      "circular extends",
      {
        "other.ts":
          "export class DiskError extends FullError {} export class FullError extends DiskError {} export class Widget extends Widget {}",
      },
    ],
  ])("%s", (_, files) => {
    const untyped = lint(code, { ts: true, rules });
    expect(untyped.map(({ ruleId }) => ruleId)).toEqual(
      expect.arrayContaining([
        "exceptions/require-error-suffix",
        "exceptions/require-cause",
        "exceptions/no-swallowed-error",
      ]),
    );
    expect(lint(code, { types: true, files, rules })).toEqual(untyped);
  });

  it("ends a circle that runs through the linted file", () => {
    const files = { "other.ts": 'import { Jam } from "./main.js"; export class Fault extends Jam {}' };
    expect(
      lint('import { Fault } from "./other.js"; export class Jam extends Fault {}', { types: true, files, rules }),
    ).toEqual([]);
  });
});

describe("a `.catch` is a handler only on a promise", () => {
  const { accepts, reports } = casesFor("no-swallowed-error");
  const code = (type, call) =>
    `declare const task: ${type};\nexport async function run<T extends Promise<void>>(generic: T) { await ${call}(() => {}); }`;
  const files = { "globals.d.ts": "declare var console: { error(...values: unknown[]): void };" };
  const swallows = (title, type, call = "task.«catch»") =>
    reports(title, code(type, call), { types: true, files, message: /./, fix: "unsafe" });
  swallows("a promise", "Promise<void>");
  swallows("a promise that may be missing", "Promise<void> | undefined", "task?.«catch»");
  swallows("a promise with more to it", "Promise<void> & { cancel(): void }");
  swallows("a thenable", "PromiseLike<void> & { catch(handler: (error: unknown) => void): Promise<void> }");
  swallows("a type parameter", "never", "generic.«catch»");
  swallows("any", "any");
  accepts("a schema", code("{ catch(fallback: () => void): object }", "task.catch"), { types: true });
  accepts("a `then` that is no method", code("{ then: number; catch(fallback: () => void): object }", "task.catch"), {
    types: true,
  });
});

it("asks the checker nothing about a file with no candidate", () => {
  const code = `
    import { Shape } from "./shape.js";
    export class Board { cells = new Map<number, Shape>(); }
    export const area = async (shape: Shape) => (await shape.measure().then((size) => size * 2)) + Number(new Shape());`;
  const program = createProgram({
    "main.ts": code,
    "shape.ts": "export class Shape { async measure() { return 1; } }",
  });
  const asked = [];
  const parser = {
    parseForESLint(text, options) {
      const result = tsParser.parseForESLint(text, { ...options, programs: [program] });
      const checker = new Proxy(program.getTypeChecker(), { get: (target, key) => (asked.push(key), target[key]) });
      return { ...result, services: { ...result.services, program: { ...program, getTypeChecker: () => checker } } };
    },
  };
  expect(lint(code, { ts: true, rules, languageOptions: { parser } })).toEqual([]);
  expect(asked).toEqual([]);
});
