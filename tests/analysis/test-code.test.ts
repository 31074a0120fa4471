import path from "node:path";
import { Linter } from "eslint";
import { expect, it } from "vitest";
import plugin from "../../src/index.js";

/** A thrown string is reported everywhere but in test code. */
function isTestCode(project, filename) {
  const cwd = path.resolve(project);
  const config = { plugins: { exceptions: plugin }, rules: { "exceptions/no-throw-non-error": "error" } };
  const messages = new Linter({ cwd }).verify('throw "down";', config, path.join(cwd, filename));
  return messages.length === 0;
}

it.each(["test/mocks.js", "tests/support/server.js", "packages/api/test/db.js", "src/__tests__/db.js", "a.spec.js"])(
  "%s is test code",
  (filename) => expect(isTestCode("/shop", filename)).toBe(true),
);

it.each([
  ["/shop", "src/latest/db.js"],
  ["/shop", "src/test-results/db.js"],
  ["/home/test/shop", "src/db.js"],
  ["/home/__tests__/shop", "db.js"],
  ["/home/tests", "db.js"],
])("in %s, %s is not", (project, filename) => expect(isTestCode(project, filename)).toBe(false));
