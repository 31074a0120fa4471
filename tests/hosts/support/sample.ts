import { expect } from "vitest";
import { placesOf } from "./projects.js";

/** One fault with a safe fix, and one with only a suggestion. */
export const sample = `export function load(read) {
  try {
    return read();
  } catch (error) {
    throw new Error("Could not load");
  }
}

export function save(write) {
  try {
    write();
  } catch (error) {
    throw error.message;
  }
}
`;

export const fixedSample = sample.replace('"Could not load"', '"Could not load", { cause: error }');

/** Checks that ESLint finds both faults in the project's copy of the sample, and that `--fix` mends only the first. */
export async function expectReportsAndFixes(project, ...flags) {
  project.write("main.js", sample);
  const messages = await project.eslint(...flags, "main.js");
  expect(placesOf("require-cause", messages)).toEqual(["5:11"]);
  expect(placesOf("no-broken-stack", messages)).toEqual(["13:11"]);

  await project.eslint(...flags, "--fix", "main.js");
  expect(project.read("main.js")).toBe(fixedSample);
}
