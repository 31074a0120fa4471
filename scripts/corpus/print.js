import { printTable } from "../common/output.js";
import { readPackage } from "../common/packages.js";
import { placeOf } from "./runs.js";

/** A table of how many reports each rule made in each package. */
export function printCounts(reports, ruleIds, packages) {
  const row = (label, own) => [
    label,
    own.length,
    ...packages.map((name) => own.filter((report) => report.package === name).length || "."),
  ];
  const reportsOf = (id) => reports.filter(({ ruleId }) => ruleId === id);
  printTable([
    ["", "total", ...packages.map((name) => name.replace(/^node-red-/, "").split("-")[0])],
    ...ruleIds.map((id) => row(shortName(id), reportsOf(id))),
    row("total", reports),
  ]);
}

/** Prints reports by rule. With `context`, each has its source, and that many lines on either side. */
export function printReports(reports, context) {
  for (const report of reports.toSorted((a, b) => a.ruleId.localeCompare(b.ruleId))) {
    const remedy = report.remedy === "none" ? "" : ` [${report.remedy}]`;
    console.log(`\n${placeOf(report)}  ${shortName(report.ruleId)}${remedy}\n${report.message}`);
    if (context !== undefined) console.log(excerpt(textOf(report), report.line, context));
  }
}

/** The numbered lines around `line`, without the indentation that they share. */
export function excerpt(text, line, context) {
  const first = Math.max(line - context, 1);
  const lines = text
    .split(/\r?\n/)
    .slice(first - 1, line + context)
    .map((code) => code.replaceAll("\t", "  "));
  const indent = Math.min(...lines.map((code) => code.search(/\S/)).filter((column) => column >= 0));
  const gutter = (number) => `${number === line ? ">" : " "}${String(number).padStart(5)}`;
  return lines
    .map((code, index) => `${gutter(first + index)}  ${code.slice(indent, indent + 160)}`.trimEnd())
    .join("\n");
}

export function shortName(ruleId) {
  return ruleId.replace("exceptions/", "");
}

const sourcesByPackage = new Map();

function textOf({ package: packageName, file }) {
  if (!sourcesByPackage.has(packageName)) sourcesByPackage.set(packageName, readPackage(packageName).sources);
  return sourcesByPackage.get(packageName).find(({ name }) => name === file).text;
}
