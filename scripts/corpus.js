import plugin from "../dist/index.js";
import { listOf, oneOf, positiveInteger, runCommand, UsageError, userPath } from "./common/command.js";
import { createLinter } from "./common/linter.js";
import { counted, printHeading, withProgress } from "./common/output.js";
import { choosePackages, readPackage } from "./common/packages.js";
import { loadPeerStack, peerRules } from "./common/peers.js";
import { printCounts, printReports, shortName } from "./corpus/print.js";
import { createProject } from "./corpus/project.js";
import { diffReports, digestOf, drawReports, loadRun, sampleReports, saveRun } from "./corpus/runs.js";

const usage = `Usage: npm run corpus [-- OPTIONS]

Lints 22 pinned npm packages, which it fetches into .cache/corpus, and counts the reports by rule and package.
Comments that turn rules off are ignored. Exits with 1 if a file does not parse.

  --preset NAME    correctness, recommended (the default), strict or all
  --peers          lint with the peer stack instead: rules of ESLint, unicorn and sonarjs
  --types          give the rules type information
  --rule NAMES     only these rules, with commas between; they need not be in the preset
  --package NAMES  only these packages, with commas between, or "libraries" or "applications"
  --show           print each report with its source
  --context N      lines of source on either side (6)
  --sample N       show at most N reports of each rule
  --draw N         show at most N reports in all, from the packages by turns
  --seed TEXT      which sample to draw (1)
  --save FILE      write the run as JSON
  --load FILE      read a saved run instead of linting
  --diff FILE      print what was added, removed and changed since a saved run

To compare two saved runs: npm run corpus -- --diff before.json --load after.json`;

const text = { type: "string" };
const flag = { type: "boolean" };
const list = { type: "string", multiple: true };
const options = {
  ...{ preset: text, peers: flag, types: flag, rule: list, package: list },
  ...{ show: flag, context: text, sample: text, draw: text, seed: text, save: text, load: text, diff: text },
};

await runCommand({ usage, options }, async (values) => {
  refuseConflicts(values);
  const view = readView(values);
  const [loaded, earlier] = [values.load, values.diff].map((file) => file && loadRun(userPath(file)));
  const chosenRules = chooseRules(values, loaded);
  const chosenPackages = choosePackages(values.package);

  const run = loaded ?? (await lintPackages(chosenPackages, await configFor(values, chosenRules), values.types));
  if (values.save) saveRun(userPath(values.save), run);

  const packages = chosenPackages.filter((name) => [run, earlier ?? run].every((one) => one.packages.includes(name)));
  if (packages.length === 0) throw new UsageError("None of the packages asked for is in every run given.");
  const isChosen = ({ ruleId }) => chosenRules.length === 0 || chosenRules.includes(ruleId);
  const reportsOf = ({ reports }) => reports.filter((report) => packages.includes(report.package) && isChosen(report));

  if (earlier) printDiff(diffReports(reportsOf(earlier), reportsOf(run)), view);
  else if (view.context !== undefined) printReports(view.pick(reportsOf(run)), view.context);
  printCounts(reportsOf(run), chosenRules.length > 0 ? chosenRules : run.ruleIds, packages);
});

function refuseConflicts(values) {
  const conflicts = { peers: ["preset"], load: ["preset", "peers", "types", "save"], draw: ["sample"] };
  for (const [option, others] of Object.entries(conflicts)) {
    const other = others.find((name) => name in values);
    if (option in values && other) throw new UsageError(`--${option} cannot be used with --${other}.`);
  }
  if ("seed" in values && !("sample" in values || "draw" in values))
    throw new UsageError("--seed needs --sample or --draw.");
  const empty = Object.keys(values).find((name) => values[name] === "");
  if (empty) throw new UsageError(`--${empty} needs a value.`);
}

/** Which reports to print, and with how much source. */
function readView({ show, context, sample, draw, seed = "1" }) {
  const size = sample ? positiveInteger("sample", sample) : draw && positiveInteger("draw", draw);
  const choose = sample ? sampleReports : drawReports;
  return {
    context: show || size || context ? positiveInteger("context", context ?? "6") : undefined,
    pick: (reports) => (size ? choose(reports, size, seed) : reports),
  };
}

function chooseRules({ rule, peers }, loaded) {
  const known = loaded?.ruleIds ?? Object.keys(peers ? peerRules : plugin.configs.all.rules);
  const names = known.map(shortName);
  return [...new Set(listOf(rule).map((name) => known[names.indexOf(oneOf("rule", shortName(name), names))]))];
}

async function configFor({ peers, preset = "recommended" }, chosenRules) {
  const config = peers ? await loadPeerStack() : plugin.configs[oneOf("preset", preset, Object.keys(plugin.configs))];
  const enabled = Object.fromEntries(Object.entries(config.rules).filter(([, entry]) => entry !== "off"));
  const chosen = Object.fromEntries(chosenRules.map((id) => [id, enabled[id] ?? "error"]));
  return { ...config, rules: chosenRules.length > 0 ? chosen : enabled };
}

async function lintPackages(packages, config, types) {
  const reports = [];
  for (const name of packages) {
    const { root, sources } = readPackage(name);
    const lint = createLinter({ cwd: root, config: [config, types ? createProject({ sources }).config : []] });
    for (const source of withProgress(`Linting ${name}`, sources)) {
      const { messages, parseError } = await lint(source);
      if (parseError) {
        console.error(`\n${name}/${source.name}:${parseError.line}  ${parseError.message}`);
        process.exitCode = 1;
      }
      for (const { line, column, ruleId, message, fix, suggestions } of messages) {
        const remedy = fix ? "fix" : suggestions ? "suggestion" : "none";
        const edits = digestOf([fix, suggestions?.map((suggestion) => suggestion.fix)]);
        reports.push({ package: name, file: source.name, line, column, ruleId, message, remedy, edits });
      }
    }
  }
  return { packages, ruleIds: Object.keys(config.rules), reports };
}

function printDiff(diff, { pick, context }) {
  for (const [kind, reports] of Object.entries(diff)) {
    printHeading(`${counted(reports.length, "report")} ${kind}`);
    printReports(pick(reports), context);
  }
}
