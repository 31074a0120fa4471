import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const checkout = fileURLToPath(new URL("../../../", import.meta.url));

// `npm run` puts the checkout's tools on the path, where they would stand in for any that an install lacks.
const PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => !folder.startsWith(checkout))
  .join(path.delimiter);

/** Runs a command to its end, whatever its exit status. */
export async function attempt(cwd, command, ...args) {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, PATH, NO_COLOR: "1" },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  return { status, stdout, stderr };
}

/** Runs a command that must succeed, and resolves to its output. */
export async function run(cwd, command, ...args) {
  const { status, stdout, stderr } = await attempt(cwd, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
