import { counted, printHeading, printTable } from "../common/output.js";
import { peerUrl } from "../common/peers.js";
import { runJob } from "./run-job.js";

// Each measurement prints its table, and returns its targets: { name, figure, isMet }.

const setups = ["no rules", "recommended", "peer stack"];

export function measureTime({ packages, rounds }) {
  const runs = Array.from({ length: rounds }, (_, round) =>
    runJob("time", { label: `Timing, round ${round + 1} of ${rounds}`, packages, setups, round }),
  );
  const [wholes, stages] = ["whole", "rules"].map((stage) =>
    setups.map((_, setup) => runs.map((run) => run[setup].map((times) => times[stage]))),
  );
  const whole = median(wholes[0].map(sum));
  const added = stages.map((stage) => typicalTotal(stage) - typicalTotal(stages[0]));
  const addedByRound = stages.map((stage) => stage.map((files, round) => sum(files) - sum(stages[0][round])));

  printHeading(
    `CPU time in ms, on ${counted(runs[0][0].length, "file")}, with the range of ${counted(rounds, "round")}`,
  );
  printTable([
    ["", "whole lint", "range", "rules stage", "added", "range", "of a lint with no rules"],
    ...setups.map((name, setup) => [
      name,
      Math.round(median(wholes[setup].map(sum))),
      range(wholes[setup].map(sum)),
      Math.round(typicalTotal(stages[setup])),
      ...(setup === 0 ? [] : [Math.round(added[setup]), range(addedByRound[setup]), percent(added[setup] / whole)]),
    ]),
  ]);
  return [atMost("added time, of the peer stack's", added[1] / added[2], 1.5)];
}

/**
 * Adds up the median time of each file. A long collection of the parser's garbage falls on a different file in every
 * round, and drops out. What recurs stays in, such as compiling a rule's code.
 */
function typicalTotal(rounds) {
  return sum(rounds[0].map((_, file) => median(rounds.map((times) => times[file]))));
}

export function measureMemory({ packages }) {
  // Left to itself, V8 sizes the heap by how fast the machine happens to be, and by garbage that outlives incremental
  // marking. Two trivial rules can then raise the peak by half.
  const flags = ["--predictable-gc-schedule", "--no-incremental-marking"];
  const peaks = setups.map((setup) => runJob("memory", { label: `Weighing ${setup}`, packages, setup }, { flags }));
  const shares = peaks.map((peak) => peak / peaks[0] - 1);

  printHeading("Peak memory in MB, each in a process of its own");
  printTable([
    ["", "peak", "added"],
    ...setups.map((name, setup) => [name, peaks[setup].toFixed(1), setup === 0 ? "" : percent(shares[setup])]),
  ]);
  return [atMost("added peak memory", shares[1], 0.05)];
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

function sum(values) {
  return values.reduce((total, value) => total + value, 0);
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
