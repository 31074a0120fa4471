import { printHeading, printTable } from "../common/output.js";
import { tryJob } from "./run-job.js";
import { baseSizes } from "./shapes.js";

/** Linear time gives 10 and quadratic time 100. Caches and garbage collection account for some excess. */
const highestLinearRatio = 25;
/** In milliseconds. Less than this cannot be told from nothing. */
const resolution = 0.2;

/** Prints how the time that `all` adds grows with each shape, and returns the target. */
export function measureGrowth({ chosenShapes, rounds }) {
  const rows = [];
  for (const shape of chosenShapes) {
    console.error(`Growing ${shape}`);
    const sizes = [baseSizes[shape], baseSizes[shape] * 10];
    const { result, failure } = tryJob("growth", { shape, sizes, tries: rounds }, { timeout: 600_000 });
    const ratio = result && result[1] / Math.max(result[0], resolution);
    const verdict = failure ?? (ratio <= highestLinearRatio ? "linear" : "superlinear");
    const figures = result ? [...result, ratio].map((figure) => figure.toFixed(1)) : ["", "", ""];
    rows.push([shape, ...sizes, ...figures, verdict]);
  }
  printHeading("Growth: CPU time that `all` adds, at a size and at ten times that");
  printTable([["", "size", "10 x size", "ms", "ms at 10 x", "ratio", ""], ...rows]);

  const linear = rows.filter((row) => row.at(-1) === "linear").length;
  return [
    {
      name: `shapes with a ratio of at most ${highestLinearRatio}`,
      figure: `${linear} of ${rows.length}`,
      isMet: linear === rows.length,
    },
  ];
}
