import os from "node:os";
import { ESLint } from "eslint";
import { measureImport, measureMemory, measureTime } from "./bench/costs.js";
import { measureGrowth } from "./bench/growth.js";
import { chooseProjects, defaultPackages } from "./bench/projects.js";
import { shapes } from "./bench/shapes.js";
import { listOf, oneOf, positiveInteger, runCommand, UsageError } from "./common/command.js";
import { printHeading, printTable } from "./common/output.js";

const usage = `Usage: npm run bench [-- MEASUREMENTS FOLDERS OPTIONS]

Measures what the plugin costs, and exits with 1 if it misses a target. Without a name, it measures time.

  time    CPU time to lint each project with no rules, with "recommended", with the untyped peers, and with
          typescript-eslint's four typed rules for errors. Each lint is a new process, so every cache is cold.
          Importing the plugins is left out. The typed rules run once, however many rounds there are.
  memory  peak memory of the three untyped lints, with their plugins' code, on a fixed schedule of garbage collection
  import  time to import the plugin, beside unicorn's
  growth  time that "all" adds to generated code, at two sizes

The projects are the FOLDERS and the packages that are named, or else ${defaultPackages.join(" and ")}.

  --package NAMES  packages of the corpus, with commas between, or "libraries" or "applications"
  --shape NAMES    only these shapes for growth, with commas between
  --rounds N       how often to repeat a timing (3)

The corpus and the peers are fetched into .cache.`;

const measurements = { time: measureTime, memory: measureMemory, import: measureImport, growth: measureGrowth };
const list = { type: "string", multiple: true };
const options = { package: list, shape: list, rounds: { type: "string", default: "3" } };

await runCommand({ usage, options, maxPositionals: Infinity }, (values, given) => {
  const named = given.filter((word) => Object.hasOwn(measurements, word));
  const names = named.length > 0 ? named : ["time"];
  const folders = given.filter((word) => !named.includes(word));
  if (values.shape && !names.includes("growth")) throw new UsageError("--shape is only for growth.");
  const allShapes = Object.keys(shapes);
  const scope = {
    projects: chooseProjects(folders, values.package),
    chosenShapes: listOf(values.shape ?? allShapes).map((shape) => oneOf("shape", shape, allShapes)),
    rounds: positiveInteger("rounds", values.rounds),
  };

  console.log(
    `Node ${process.versions.node}, ESLint ${ESLint.version}, ${os.availableParallelism()} x ${os.cpus()[0]?.model}`,
  );
  const targets = names.flatMap((name) => measurements[name](scope));
  printHeading("Targets");
  printTable(targets.map(({ name, figure, isMet }) => [name, figure, isMet ? "met" : "MISSED"]));
  if (targets.some(({ isMet }) => !isMet)) process.exitCode = 1;
});
