import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(new URL("jobs.js", import.meta.url));

/** Runs one of the jobs in jobs.js in a new process. Returns its `result`, or else the `failure`, in words. */
export function tryJob(name, input, { flags = [], timeout } = {}) {
  // Otherwise V8 compiles and collects garbage on other threads, and their time lands in whatever is measured next.
  const args = ["--single-threaded", ...flags, script, name, JSON.stringify(input)];
  const stdio = ["ignore", "pipe", "inherit"];
  const { status, stdout, error } = spawnSync(process.execPath, args, { stdio, timeout, maxBuffer: Infinity });
  if (status === 0) return { result: JSON.parse(stdout) };
  return { failure: error?.code === "ETIMEDOUT" ? `took over ${timeout / 1000} s` : "crashed" };
}

export function runJob(name, input, options) {
  const { result, failure } = tryJob(name, input, options);
  if (failure) throw new Error(`The ${name} measurement ${failure}.`);
  return result;
}
