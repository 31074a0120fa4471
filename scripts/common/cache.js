import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { UsageError } from "./command.js";

const root = fileURLToPath(new URL("../../.cache", import.meta.url));

/**
 * The folder `name` in the git-ignored cache. If it is missing, `fill` is given an empty folder to work in, and returns
 * the one to keep. That is moved into place last, so an interrupted download is never taken for a whole one.
 */
export function cachedFolder(name, fill) {
  const folder = path.join(root, name);
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(path.dirname(folder), { recursive: true });
    const scratch = fs.mkdtempSync(path.join(root, "partial-"));
    try {
      fs.renameSync(fill(scratch), folder);
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true });
    }
  }
  // The compiler and Node know a file by its real path.
  return fs.realpathSync(folder);
}

/** Runs a program such as `npm` in `cwd`, and returns what it printed. */
export function runTool(cwd, tool, ...args) {
  const shell = process.platform === "win32";
  const { status, stdout, stderr, error } = spawnSync(tool, args, { cwd, shell, encoding: "utf8" });
  if (status === 0) return stdout.trim();
  throw new UsageError(`\`${tool} ${args.join(" ")}\` failed:\n${error?.message ?? stderr.trim()}`);
}
