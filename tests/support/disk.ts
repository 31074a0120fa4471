import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exceptions-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds `files`, by name. A value that is no text or buffer is written as JSON. */
export function writeProject(files) {
  const root = fs.mkdtempSync(path.join(scratch, "project-"));
  for (const [name, content] of Object.entries(files)) {
    const isText = typeof content === "string" || Buffer.isBuffer(content);
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), isText ? content : JSON.stringify(content));
  }
  return root;
}

const projects = new Map();

/** The folder of a package of ES modules that holds `files`. Tests with the same files share it, so none may write there. */
export function projectWith(files = {}) {
  const key = JSON.stringify(files);
  if (!projects.has(key)) projects.set(key, writeProject({ "package.json": { type: "module" }, ...files }));
  return projects.get(key);
}
