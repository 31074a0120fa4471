import { spawnSync } from "node:child_process";

/** Runs a module in a process of its own, for code that may bring its process down. */
export function runAlone(code) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "--eval", code], {
    encoding: "utf8",
    timeout: 20_000,
  });
  return { status, stdout: stdout.trim(), stderr };
}
