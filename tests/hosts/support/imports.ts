import { expect } from "vitest";

/** Loses a cause to a class from `specifier`. There is a fix only if that class has been read. */
export const importer = (specifier) => `import { StoreError } from "${specifier}";
export function open(unlock) {
  try {
    unlock();
  } catch (error) {
    throw new StoreError("Shut");
  }
}
`;

export const withCause = (code) => code.replace('"Shut"', '"Shut", { cause: error }');

export const takesCause = 'export class StoreError extends Error { name = "StoreError"; }\n';
export const takesNone = takesCause.replace("; }", "; constructor(message) { super(message); } }");

/** Checks that `--fix` passes a cause to a class that another file of the project declares. */
export async function expectImportsRead(project) {
  project.write("errors.js", takesCause);
  project.write("store.js", importer("./errors.js"));
  expect(await project.eslint("--fix", "store.js")).toEqual([]);
  expect(project.read("store.js")).toBe(withCause(importer("./errors.js")));
}
