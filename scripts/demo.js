import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { ESLint } from "eslint";
import plugin from "../dist/index.js";
import { runCommand, UsageError, userPath } from "./common/command.js";
import { createLinter } from "./common/linter.js";
import { withMirror } from "./common/mirror.js";
import { counted, printHeading, withProgress } from "./common/output.js";
import { readSources } from "./common/sources.js";

const usage = `Usage: npm run demo [-- FOLDER]

Lints FOLDER, or examples/, with the recommended preset, and shows what the fixes would do. Changes no file.`;

await runCommand({ usage, maxPositionals: 1 }, async (_, [given]) => {
  const folder = given === undefined ? fileURLToPath(new URL("../examples", import.meta.url)) : userPath(given);
  const sources = readFolder(folder);
  const files = await lintAndFix(folder, sources);
  const reported = files.filter(({ found }) => found.messages.length > 0);
  const unparsed = files.filter(({ found }) => found.parseError);

  printHeading(`Findings in ${folder}`);
  console.log((await formatFindings(reported)) || "\nNone.");
  printHeading("Safe fixes: what two runs of `eslint --fix` would change");
  printDiffs(reported.map(({ name, text, safe }) => [name, text, safe]));
  printHeading('Unsafe fixes: what editor suggestions, or `fixes: "all"`, would change on top');
  printDiffs(reported.map(({ name, safe, unsafe }) => [name, safe, unsafe]));
  if (unparsed.length > 0) printHeading("Skipped, because they do not parse");
  for (const { name, found } of unparsed) console.log(`${name}:${found.parseError.line}  ${found.parseError.message}`);

  const findings = counted(reported.flatMap(({ found }) => found.messages).length, "finding");
  console.log(`\n${findings} in ${counted(files.length - unparsed.length, "file")}. No file was changed.`);
});

function readFolder(folder) {
  if (!fs.existsSync(folder)) throw new UsageError(`There is no folder ${folder}.`);
  if (!fs.statSync(folder).isDirectory()) throw new UsageError(`${folder} is a file. Give the folder that holds it.`);
  const sources = readSources(folder);
  if (sources.length === 0) {
    throw new UsageError(`${folder} has no JavaScript or TypeScript files, outside dependencies and build output.`);
  }
  return sources;
}

function linterFor(cwd, fixes) {
  return createLinter({ cwd, config: plugin.configs.recommended, fixes, allowInlineConfig: true });
}

async function lintAndFix(cwd, sources) {
  const [lint, fixSafe, fixAll] = [undefined, "safe", "all"].map((fixes) => linterFor(cwd, fixes));
  const fixed = async (fix, file, text) =>
    (file.found.messages.length > 0 && (await fix({ ...file, text })).output) || text;
  const files = [];
  for (const source of withProgress("Linting files", sources)) {
    const file = { ...source, found: await lint(source) };
    files.push({ ...file, safe: await fixed(fixSafe, file, file.text) });
  }
  // A handler can pass a cause only once its class takes one, so the second run must read the fixed classes.
  const waiting = files.filter(({ found }) => found.messages.some(({ messageId }) => messageId === "ownTakesNone"));
  if (waiting.length > 0) {
    const afterFirstRun = files.map(({ file, safe }) => ({ file, text: safe }));
    await withMirror(afterFirstRun, async (mirrored) => {
      const fixAgain = linterFor(mirrored(cwd), "safe");
      for (const file of waiting) file.safe = await fixed(fixAgain, { ...file, file: mirrored(file.file) }, file.safe);
    });
  }
  for (const file of files) file.unsafe = await fixed(fixAll, file, file.safe);
  return files;
}

async function formatFindings(files) {
  const formatter = await new ESLint().loadFormatter("stylish");
  // ESLint's own totals include its complaints about comments that name other plugins' rules.
  const results = files.map(({ name, found: { messages } }) => ({
    filePath: name,
    messages,
    errorCount: messages.length,
    fixableErrorCount: messages.filter(({ fix }) => fix).length,
    warningCount: 0,
    fixableWarningCount: 0,
  }));
  return (await formatter.format(results)).trimEnd();
}

function printDiffs(versions) {
  const options = { context: 2, headerOptions: FILE_HEADERS_ONLY };
  const patches = versions
    .filter(([, before, after]) => before !== after)
    .map(([name, before, after]) => createTwoFilesPatch(name, name, before, after, undefined, undefined, options));
  console.log(`\n${patches.join("\n").trimEnd() || "None."}`);
}
