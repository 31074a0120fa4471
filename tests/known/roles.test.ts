import fs from "node:fs";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { learn } from "../../src/analysis/code/knowledge.js";
import { isMadeBy } from "../../src/analysis/code/makers.js";
import { callsNamedAs, callsWithRole, hasRole, isEmitterNameOf, isNameOf } from "../../src/analysis/code/roles.js";
import { fileOf } from "../../src/core/file.js";
import { compilerErrors } from "../support/compiler.js";
import { lint } from "../support/lint.js";

const read = (name) => fs.readFileSync(`src/${name}`, "utf8");
const declarations = read("known/roles.ts").replace(/\/\*[^]*?\*\//g, "");
const rolesOf = (type) => new RegExp(`type ${type} =([^;]*)`).exec(declarations)[1].match(/\w+/g);

/** What `ask` says of the file that `code` is. */
function answer(code, ask) {
  let result;
  const create = (context) => ({ Program: () => void (result = ask(fileOf(context))) });
  new Linter().verify(code, { plugins: { test: { rules: { ask: { create } } } }, rules: { "test/ask": "error" } });
  return result;
}

// What is learnt stays, so each name here is one that no other test uses.
describe.each(rolesOf("Role"))("the role %s is found", (role) => {
  const name = `taught_${role}`;
  it.each([
    ["by import", { modules: { [name]: { [role]: ["a"] } } }, `import { a as local } from "${name}";`, "local"],
    ["by a pattern for an import", { modules: { [name]: { [role]: [/^b$/] } } }, "", `require("${name}").b`],
    ["as a global", { globals: { [role]: [`${name}.zq`] } }, "", `globalThis.${name}.zq`],
    ["by a pattern for a global", { globals: { [role]: [new RegExp(`^${name}_g\\.`)] } }, "", `${name}_g.zr`],
    ["as a method", { methods: { [role]: [`${name}_m`] } }, "", `any.${name}_m`],
    ["by name", { names: { [role]: [`${name}_n`] } }, "", `${name}_n`],
    ["by a pattern for a name", { names: { [role]: [new RegExp(`^${name}_p`)] } }, "", `${name}_p1`],
  ])("%s", (_, library, head, callee) => {
    learn(library);
    const found = answer(`${head} const made = ${callee}(); unrelated(made);`, (file) => {
      const call = file.calls.find(({ parent }) => parent.type === "VariableDeclarator");
      const made = file.calls.at(-1).arguments[0];
      return [hasRole(file, call.callee, role), isMadeBy(file, made, role), callsWithRole(file, role).includes(call)];
    });
    expect(found).toEqual([true, true, true]);
  });
});

it.each(rolesOf("NameRole"))("the role %s is found by name or pattern", (role) => {
  const name = `taught_${role}`;
  learn({ names: { [role]: [name, new RegExp(`^${name}_p`)] } });
  expect(isNameOf(role, name)).toBe(true);
  expect(answer(`a.${name}(); ${name}_p1(); q();`, (file) => callsNamedAs(file, role).length)).toBe(2);
});

it.each(rolesOf("EmitterRole"))("the role %s is found for all emitters, or for one module's", (role) => {
  learn({ names: { [role]: ["taught_all"] }, modules: { taught: { [role]: ["taught_own"] } } });
  const found = (source) => ["taught_all", "taught_own"].map((name) => isEmitterNameOf(role, source, name));
  expect([found("taught"), found("net")]).toEqual([
    [true, true],
    [true, false],
  ]);
});

it("the types refuse every other way to give a role", () => {
  const refused = [
    ...rolesOf("NameRole").map((role) => `{ modules: { a: { ${role}: ["a"] } } }`),
    ...[...rolesOf("NameRole"), ...rolesOf("EmitterRole")].flatMap((role) =>
      ["globals", "methods"].map((way) => `{ ${way}: { ${role}: ["a"] } }`),
    ),
    '{ instances: [{ maker: /a/, usualName: /a/, methods: { timer: ["a"] } }] }',
  ];
  const lines = refused.map(
    (library, index) => `// @ts-expect-error\nexport const library${index}: Library = ${library};`,
  );
  const main = `import type { Library } from "./library.js";\n${lines.join("\n")}`;
  const files = { "library.ts": read("known/library.ts"), "roles.ts": read("known/roles.ts"), "main.ts": main };
  expect(compilerErrors(files)).toEqual([]);
});

it("some analysis asks for every role", () => {
  const names = fs.readdirSync("src", { recursive: true }).filter((name) => /^(?!known).*\.ts$/.test(name));
  const code = names
    .map(read)
    .join("")
    .replace("`refusesWith${kind}`", '"refusesWithTypeError" "refusesWithRangeError"');
  const roles = ["Role", "NameRole", "EmitterRole"].flatMap(rolesOf);
  expect(roles.filter((role) => !code.includes(`"${role}"`))).toEqual([]);
});

it.each([
  ["logFunction", "no-swallowed-error", "export function run() { try { step(); } catch (e) { CALL(e); } }"],
  ["timer", "no-silent-overflow", "CALL(tick, 2 ** 31);"],
  ["makesEmitter", "require-error-listener", "export const run = () => { CALL().resume(); };"],
])("a module that gives the role %s changes what %s reports", (role, rule, sample) => {
  const code = `import * as kit from "kit_${role}"; ${sample.replace("CALL", "kit.go")}`;
  const count = () => lint(code, { rules: { [`exceptions/${rule}`]: "error" } }).length;
  expect(count()).toBe(0);
  learn({ modules: { [`kit_${role}`]: { [role]: ["go"] } } });
  expect(count()).toBe(1);
});
