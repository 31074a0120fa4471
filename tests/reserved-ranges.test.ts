import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { fileOf, onProgram } from "../src/core/file.js";
import { withReservedRange } from "../src/fixes/reserved-ranges.js";
import plugin from "../src/index.js";
import { applyFixes } from "./support/lint.js";
import { run } from "./support/run.js";

const renamed = { err: "error", opts: "options" };

/** Renames variables and removes unused parameters of `catch`, as other plugins do. */
const rival = {
  meta: { fixable: "code" },
  create: (context) => ({
    Program() {
      for (const { variables, block, type } of context.sourceCode.scopeManager.scopes) {
        for (const { name, identifiers, references } of variables) {
          const uses = new Set([...identifiers, ...references.map(({ identifier }) => identifier)]);
          const isTaken = context.sourceCode.getTokens(block).some(({ value }) => value === renamed[name]);
          const report = (fix) => context.report({ node: block, message: "rival", fix });
          if (type === "catch" && references.length === 0)
            report((fixer) => fixer.replaceTextRange([block.range[0], block.body.range[0]], "catch "));
          else if (Object.hasOwn(renamed, name) && !isTaken)
            report((fixer) => [...uses].map((use) => fixer.replaceText(use, renamed[name])));
        }
      }
    },
  }),
};

const beside = (rule) => ({
  plugins: { test: { rules: { rival, rule } } },
  rules: { "test/rival": 2, "test/rule": 2 },
});

describe("require-cause beside a rival", () => {
  it.each([
    'try { step(); } catch (err) { throw new Error("x"); }',
    'try { step(); } catch (err) { String(err); throw new Error("x"); }',
    'try { step(); } catch (err) { if (step) throw new Error("x"); throw err; }',
    'try { step(); } catch (unused) { throw new Error("x"); }',
    'try { step(); } catch { if (step) throw new Error("x"); const err = 1; return err; }',
    'return Promise.resolve().then(step).catch(() => { if (step) throw new Error("x"); const err = 1; return err; });',
    'return Promise.resolve().then(step).catch(err => Promise.reject(new Error("x")));',
  ])("keeps the cause in %s", async (body) => {
    const code = `async function run(step) { ${body} }`;
    const { output } = new Linter().verifyAndFix(code, beside(plugin.rules["require-cause"]));
    await run(`${output}; await assert.rejects(run(() => { throw 7; }), { message: "x", cause: 7 });`);
  });
});

describe("text that is added after `0`", () => {
  /** The code after one pass, in which a rule adds `text` and the rival renames. */
  function afterPass(code, text) {
    const end = code.indexOf("0") + 1;
    const rule = {
      meta: { fixable: "code" },
      create: (context) =>
        onProgram(context, (file = fileOf(context)) => {
          const fix = () => withReservedRange(file, [{ range: [end, end], text }]);
          context.report({ node: context.sourceCode.ast, message: "adds", fix });
        }),
    };
    const messages = new Linter().verify(code, beside(rule));
    return applyFixes(
      code,
      messages.map(({ fix }) => fix),
    );
  }

  it.each([
    ["(err) => [0];", ", err"],
    ["(err) => 0;", " + err"],
    ["(err) => [0];", ", ...err"],
    ["(err) => [0];", ", { err }"],
    ["(err) => [0];", ', `"${err}"`'],
    ["(err) => [0];", ", `it's ${err}, isn't it`"],
    ["(err) => [0];", ', "\\"", err, "\\""'],
    ["(err) => [0];", ", // The end.\nerr"],
    ["function f() { return [0]; } var err;", ", err"],
    ["({ a: err }) => class { field = [0]; };", ", err"],
    ['import err from "a"; [0];', ", err"],
  ])("in %s claims what %s names", (code, text) => {
    const output = afterPass(code, text);
    expect(output).not.toBe(code);
    expect(new Linter().verify(output, { rules: { "no-undef": 2 } }), output).toEqual([]);
  });

  it.each([', "err"', ", Math.err"])("claims nothing for %s", (text) => {
    expect(afterPass("(err) => [0];", text)).toBe(`(error) => [0${text}];`);
  });
});
