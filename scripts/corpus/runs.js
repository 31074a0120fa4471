import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../common/command.js";

/*
 * A run is { packages, ruleIds, reports }: what was linted, with which rules, and what they found.
 * A report is { package, file, line, column, ruleId, message, remedy, edits }, where `edits` is a digest of its fixes.
 */

export function saveRun(file, run) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(run, undefined, 2)}\n`);
}

export function loadRun(file) {
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) throw new UsageError(`There is no file ${file}.`);
  const complaint = `${file} is not a run that --save wrote.`;
  let run;
  try {
    run = JSON.parse(fs.readFileSync(file, "utf8"));
  } catch (error) {
    throw new UsageError(complaint, { cause: error });
  }
  if (![run?.packages, run?.ruleIds, run?.reports].every(Array.isArray)) throw new UsageError(complaint);
  return run;
}

export function digestOf(value) {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url").slice(0, 12);
}

export function placeOf(report) {
  return `${report.package}/${report.file}:${report.line}:${report.column}`;
}

function identityOf(report) {
  return `${report.ruleId} ${placeOf(report)}`;
}

/** What became of `before`. A report has `changed` if it is still there, with another message or fix. */
export function diffReports(before, after) {
  const contentOf = (report) => `${identityOf(report)} ${report.remedy} ${report.edits} ${report.message}`;
  const missingFrom = (others, reports, keyOf) => {
    const keys = new Set(others.map(keyOf));
    return reports.filter((report) => !keys.has(keyOf(report)));
  };
  const added = missingFrom(before, after, identityOf);
  return {
    added,
    removed: missingFrom(after, before, identityOf),
    changed: missingFrom([...before, ...added], after, contentOf),
  };
}

/** Each report draws its own lot from the seed, so a sample keeps its other members when some reports come or go. */
function inOrderOfLot(reports, seed) {
  const lotOf = (report) =>
    createHash("sha256")
      .update(`${seed} ${identityOf(report)}`)
      .digest()
      .readUIntBE(0, 6);
  return reports.toSorted((a, b) => lotOf(a) - lotOf(b));
}

/** At most `size` reports of each rule, in their old order. */
export function sampleReports(reports, size, seed) {
  const drawn = inOrderOfLot(reports, seed);
  const ruleIds = [...new Set(reports.map(({ ruleId }) => ruleId))];
  const chosen = new Set(ruleIds.flatMap((id) => drawn.filter(({ ruleId }) => ruleId === id).slice(0, size)));
  return reports.filter((report) => chosen.has(report));
}

/** At most `size` reports in all, taken from the packages by turns so that a large one does not fill the sample. */
export function drawReports(reports, size, seed) {
  const taken = new Map();
  const turns = inOrderOfLot(reports, seed).map((report) => {
    taken.set(report.package, (taken.get(report.package) ?? 0) + 1);
    return { report, turn: taken.get(report.package) };
  });
  const chosen = new Set(
    turns
      .sort((a, b) => a.turn - b.turn)
      .slice(0, size)
      .map(({ report }) => report),
  );
  return reports.filter((report) => chosen.has(report));
}
