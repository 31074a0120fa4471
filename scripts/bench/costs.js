import { counted, printHeading, printTable } from "../common/output.js";
import { peerUrl } from "../common/peers.js";
import { runJob, tryJob } from "./run-job.js";

// Each measurement prints its table, and returns its targets: { name, figure, isMet }.

const untypedSetups = ["no rules", "recommended", "untyped peers"];

export function measureTime({ projects, rounds }) {
  return projects.map((project) => {
    const runs = Object.fromEntries(untypedSetups.map((setup) => [setup, []]));
    for (let round = 0; round < rounds; round++) {
      console.error(`Timing ${project.name}, round ${round + 1} of ${rounds}`);
      // Each round starts with another setup, so that a slow spell hits them alike.
      for (const turn of untypedSetups.keys()) {
        const setup = untypedSetups[(round + turn) % untypedSetups.length];
        runs[setup].push(runJob("time", { project, setup }));
      }
    }
    // These take so much longer that one round tells enough. A large project's types outgrow the default heap.
    console.error(`Timing ${project.name}, with types`);
    const { result, failure } = tryJob(
      "time",
      { project, setup: "typed rules" },
      { flags: ["--max-old-space-size=4096"] },
    );
    if (result) runs["typed rules"] = [result];

    const timesOf = (setup, stage) => runs[setup].map((run) => run[stage]);
    const addedBy = (setup, stage) =>
      (median(timesOf(setup, stage)) - median(timesOf("no rules", stage))) / median(timesOf("no rules", "whole"));

    printHeading(`${project.name}: CPU time in ms, on ${counted(runs["no rules"][0].files, "file")}`);
    printTable([
      ["", "median", "range", "ratio", "added", "in the rules stage"],
      ...Object.keys(runs).map((setup) => [
        setup,
        Math.round(median(timesOf(setup, "whole"))),
        range(timesOf(setup, "whole")),
        (1 + addedBy(setup, "whole")).toFixed(2),
        ...(setup === "no rules" ? [] : [percent(addedBy(setup, "whole")), percent(addedBy(setup, "rules"))]),
      ]),
      ...(failure ? [["typed rules", failure]] : []),
    ]);
    return atMost(`${project.name}, time added to a lint with no rules`, addedBy("recommended", "whole"), 0.15);
  });
}

export function measureMemory({ projects }) {
  // Left to itself, V8 sizes the heap by how fast the machine happens to be, and by garbage that outlives incremental
  // marking. Two trivial rules can then raise the peak by half.
  const flags = ["--predictable-gc-schedule", "--no-incremental-marking"];
  return projects.map((project) => {
    console.error(`Weighing ${project.name}`);
    const peaks = untypedSetups.map((setup) => runJob("memory", { project, setup }, { flags }));
    const shares = peaks.map((peak) => peak / peaks[0] - 1);

    printHeading(`${project.name}: peak memory in MB`);
    printTable([
      ["", "peak", "added"],
      ...untypedSetups.map((name, setup) => [name, peaks[setup].toFixed(1), setup === 0 ? "" : percent(shares[setup])]),
    ]);
    return atMost(`${project.name}, added peak memory`, shares[1], 0.05);
  });
}

export function measureImport({ rounds }) {
  const urls = {
    exceptions: new URL("../../dist/index.js", import.meta.url).href,
    unicorn: peerUrl("unicorn"),
  };
  const runs = Array.from({ length: rounds }, () => Object.values(urls).map((url) => runJob("import", { url })));
  const times = Object.keys(urls).map((_, plugin) => runs.map((run) => run[plugin]));

  printHeading("CPU time in ms to import, once ESLint is loaded");
  printTable([
    ["", "median", "range"],
    ...Object.keys(urls).map((name, plugin) => [name, Math.round(median(times[plugin])), range(times[plugin])]),
  ]);
  return [atMost("import time, of unicorn's", median(times[0]) / median(times[1]), 0.5)];
}

function atMost(name, share, limit) {
  return { name: `${name}: at most ${limit * 100}%`, figure: percent(share), isMet: share <= limit };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function range(values) {
  return `${Math.round(Math.min(...values))} to ${Math.round(Math.max(...values))}`;
}

function percent(share) {
  return `${(share * 100).toFixed(1)}%`;
}
