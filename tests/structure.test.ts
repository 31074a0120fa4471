import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { libraries } from "../src/known/index.js";

const sourcesIn = (folder) => fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));

it("every library under src/known is listed", async () => {
  const names = sourcesIn("src/known").filter((name) => !/^(?:index|library|roles|error-classes)\./.test(name));
  const modules = await Promise.all(names.map((name) => import(`../src/known/${name.slice(0, -3)}.ts`)));
  expect(names.filter((_, index) => !Object.values(modules[index]).some((one) => libraries.includes(one)))).toEqual([]);
});

it("no two files of the analysis share a name", () => {
  const names = sourcesIn("src/analysis").map((name) => path.basename(name));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
