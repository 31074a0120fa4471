import os from "node:os";
import { ESLint } from "eslint";
import { measureImport, measureMemory, measureTime } from "./bench/costs.js";
import { measureGrowth } from "./bench/growth.js";
import { shapes } from "./bench/shapes.js";
import { listOf, oneOf, positiveInteger, runCommand, UsageError } from "./common/command.js";
import { printHeading, printTable } from "./common/output.js";
import { choosePackages } from "./common/packages.js";

const usage = `Usage: npm run bench [-- MEASUREMENTS OPTIONS]

Measures what the plugin costs, and exits with 1 if it misses a target. Without a name, it runs the first three.

  time    CPU time on the corpus with no rules, with "recommended" and with the peer stack, in turns on each file.
          A plugin's cost is what it adds to the stage after parsing, selector matching included. Each round is a new
          process, so warming up counts too. The total is the sum of each file's median.
  memory  peak memory of the same three lints, with their plugins' code, on a fixed schedule of garbage collection
  import  time to import the plugin, beside unicorn's
  growth  time that "all" adds to generated code, at two sizes

  --package NAMES  only these packages, with commas between, or "applications" (libraries)
  --shape NAMES    only these shapes for growth, with commas between
  --rounds N       how often to repeat a timing (3)

The corpus and the peers are fetched into .cache.`;

const measurements = { time: measureTime, memory: measureMemory, import: measureImport, growth: measureGrowth };
const list = { type: "string", multiple: true };
const options = { package: list, shape: list, rounds: { type: "string", default: "3" } };

await runCommand({ usage, options, maxPositionals: Infinity }, (values, given) => {
  const names = given.length > 0 ? given : ["time", "memory", "import"];
  const unknown = names.find((name) => !Object.hasOwn(measurements, name));
  if (unknown !== undefined) throw new UsageError(`There is no measurement "${unknown}".`);
  if (values.shape && !names.includes("growth")) throw new UsageError("--shape is only for growth.");
  const allShapes = Object.keys(shapes);
  const scope = {
    packages: choosePackages(values.package ?? ["libraries"]),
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
