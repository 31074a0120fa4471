import { describe, expect, it } from "vitest";
import { casesFor } from "../support/cases.js";
import { lint } from "../support/lint.js";

const { accepts, reports } = casesFor("max-error-depth");

/** `Level1Error` to `Level{length}Error`, each extending the one before. */
function chain(length, root = "Error") {
  const parentOf = (level) => (level === 0 ? root : `Level${level}Error`);
  return Array.from(
    { length },
    (_, level) => `export class Level${level + 1}Error extends ${parentOf(level)} {}\n`,
  ).join("");
}

describe("in one file", () => {
  accepts("four levels", chain(4));
  accepts("built-in levels, which do not count", chain(4, "RangeError"));
  accepts("a wide hierarchy", chain(3) + [..."ABCDEF"].map((x) => `class ${x}Error extends Level3Error {}`).join("\n"));
  accepts("classes that are no errors", chain(6, "Map"));
  accepts("a circle", chain(6, "Level6Error"));
  reports(
    "each class past the limit",
    `${chain(4)}class «FareError» extends Level4Error {}\nconst «TaxError» = class extends FareError {};`,
    {
      message: [/5 levels .* `FareError`, and the limit is 4/, /6 levels .* `TaxError`/],
    },
  );
  reports("by the option", `${chain(1)}export default «class» extends Level1Error {}`, {
    options: { max: 1 },
    message: "this class, and the limit is 1",
  });
  it("follows a chain of any length", () => {
    expect(lint(chain(5000), { rules: { "exceptions/max-error-depth": ["error", { max: 4999 }] } })).toHaveLength(1);
  });
});

describe("across files", () => {
  const child = (name) => `import { Level4Error } from "./levels.js";\nclass ${name} extends Level4Error {}`;
  accepts("an unseen parent, which counts as one", child("FareError"));
  reports("an unseen parent with a limit of one", child("«FareError»"), { options: { max: 1 }, message: "2 levels" });
  reports("an imported chain", child("«FareError»"), {
    types: true,
    files: { "levels.ts": chain(4) },
    message: "5 levels",
  });
  accepts(
    "a factory's class, which counts once",
    'import { define } from "./levels.js";\nclass FareError extends define() {}',
    {
      types: true,
      files: { "levels.ts": `${chain(2)}export const define = () => class extends Level2Error {};` },
    },
  );
});
