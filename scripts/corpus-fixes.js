import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import plugin from "../dist/index.js";
import { oneOf, runCommand } from "./common/command.js";
import { createLinter } from "./common/linter.js";
import { counted, printHeading, printTable, withProgress } from "./common/output.js";
import { choosePackages, readPackage } from "./common/packages.js";
import { lostComments, newCompilerErrors, parseErrors, unsettledFixes } from "./corpus/harm.js";
import { excerpt } from "./corpus/print.js";
import { createProject } from "./corpus/project.js";

const usage = `Usage: npm run corpus:fixes [-- OPTIONS]

Applies the fixes of the "all" preset to the corpus, in memory: the safe ones and then all, with types off and on.
Exits with 1 if a rule crashes, if a fixed file does not parse, does not settle in ESLint's ten passes or loses a
comment, or if a safe fix adds a compiler error to a TypeScript package. One that an unsafe fix adds is a warning.

  --package NAMES  only these packages, with commas between
  --types on|off   only with type information, or only without
  --show           print the diff of every fixed file`;

const options = { package: { type: "string", multiple: true }, types: { type: "string" }, show: { type: "boolean" } };
const checks = ["crashes", "parse errors", "unsettled", "lost comments", "compiler errors"];

await runCommand({ usage, options }, async (values) => {
  const typeModes = values.types === undefined ? ["off", "on"] : [oneOf("types", values.types, ["off", "on"])];
  const trials = [];
  for (const name of choosePackages(values.package)) {
    for await (const trial of tryPackage(readPackage(name), typeModes)) {
      if (values.show) printDiffs(trial);
      printFaults(trial);
      trials.push(trial);
    }
  }
  printTotals(trials);
  const failures = trials.flatMap((trial) => trial.faults.filter((fault) => !isWarning(trial, fault)));
  console.log(
    failures.length === 0 ? "\nThe fixes held." : `\nThe fixes did not hold: ${counted(failures.length, "fault")}.`,
  );
  if (failures.length > 0) process.exitCode = 1;
});

/** Yields a trial for each way to fix a package: { name, mode, fixes, files, changed, faults }. */
async function* tryPackage({ name, root, sources }, typeModes) {
  const isTypeScript = sources.some(({ file }) => file.endsWith(".ts"));
  const project = isTypeScript || typeModes.includes("on") ? createProject({ sources }) : undefined;
  const compile = isTypeScript ? compilerCheck(project) : () => [];

  for (const types of typeModes) {
    const config = [plugin.configs.all, types === "on" ? project.config : []];
    let candidates = sources;
    for (const fixes of ["all", "safe"]) {
      const mode = `${fixes} fixes, types ${types}`;
      const lint = createLinter({ cwd: root, config, fixes });
      const { changed, faults } = await fixFiles(lint, withProgress(`${name}: ${mode}`, candidates));
      faults.push(...under("compiler errors", compile(changed)));
      yield { name, mode, fixes, files: sources.length, changed, faults };
      // Safe fixes are among all fixes, so they leave the other files alone too.
      candidates = sources.filter(({ file }) => changed.some((fixed) => fixed.file === file));
    }
  }
}

async function fixFiles(lint, sources) {
  const changed = [];
  const faults = [];
  for (const source of sources) {
    let fixed;
    try {
      fixed = { ...(await lint(source)), ...source };
    } catch (error) {
      faults.push({ check: "crashes", name: source.name, message: error.stack });
      continue;
    }
    faults.push(...under("parse errors", parseErrors(fixed)), ...under("unsettled", unsettledFixes(fixed)));
    if (fixed.output === undefined) continue;
    changed.push(fixed);
    if (!fixed.parseError) faults.push(...under("lost comments", lostComments(fixed)));
  }
  return { changed, faults };
}

/** A function from a package's fixed files to the compiler errors that they add, there or in any other file. */
function compilerCheck(project) {
  let before;
  const known = new Map([["[]", []]]);
  return (changed) => {
    const edits = changed.map(({ file, output }) => [file, output]);
    const key = JSON.stringify(edits);
    if (!known.has(key)) {
      before ??= project.compilerErrors();
      known.set(key, newCompilerErrors(before, project.compilerErrors(new Map(edits))));
    }
    return known.get(key);
  };
}

function under(check, faults) {
  return faults.map((fault) => ({ check, ...fault }));
}

function isWarning({ fixes }, { check }) {
  return fixes === "all" && check === "compiler errors";
}

function printFaults(trial) {
  if (trial.faults.length > 0) printHeading(`Faults in ${trial.name}: ${trial.mode}`);
  for (const fault of trial.faults) {
    const { check, name, line, message } = fault;
    const place = [`${trial.name}/${name}`, line].filter(Boolean).join(":");
    console.log(`\n${isWarning(trial, fault) ? "warning" : "error"}  ${place}  ${message}`);
    const fixed = trial.changed.find((file) => file.name === name);
    if (fixed && line) console.log(excerpt(check === "lost comments" ? fixed.text : fixed.output, line, 4));
  }
}

function printDiffs({ name: packageName, mode, changed }) {
  if (changed.length > 0) printHeading(`Changes in ${packageName}: ${mode}`);
  const style = { headerOptions: FILE_HEADERS_ONLY };
  for (const { name, text, output } of changed) {
    console.log(`\n${createTwoFilesPatch(name, name, text, output, undefined, undefined, style).trimEnd()}`);
  }
}

function printTotals(trials) {
  const rows = [...new Set(trials.map(({ mode }) => mode))].map((mode) => {
    const own = trials.filter((trial) => trial.mode === mode);
    const faults = own.flatMap((trial) => trial.faults);
    return [
      mode,
      own.reduce((sum, { files }) => sum + files, 0),
      own.flatMap(({ changed }) => changed).length,
      ...checks.map((name) => faults.filter(({ check }) => check === name).length),
    ];
  });
  printTable([["", "files", "changed", ...checks], ...rows]);
}
