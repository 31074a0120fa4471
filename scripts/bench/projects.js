import fs from "node:fs";
import { UsageError, userPath } from "../common/command.js";
import { choosePackages, readPackage } from "../common/packages.js";
import { readSources } from "../common/sources.js";

/** One in TypeScript and one in CommonJS, both with error classes of their own, and small enough for a short run. */
export const defaultPackages = ["mongodb", "undici"];

/** The projects to measure. Each is a package of the corpus, by its `name`, unless it has a `folder`. */
export function chooseProjects(folders, packages) {
  const wanted = packages ?? (folders.length > 0 ? undefined : defaultPackages);
  return [...(wanted ? choosePackages(wanted) : []).map((name) => ({ name })), ...folders.map(projectInFolder)];
}

function projectInFolder(name) {
  if (!fs.statSync(userPath(name), { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(`"${name}" is neither a measurement nor a folder.`);
  }
  const project = { name, folder: fs.realpathSync(userPath(name)) };
  if (readProject(project).sources.length === 0) throw new UsageError(`There is no code in "${name}".`);
  return project;
}

export function readProject({ name, folder }) {
  if (!folder) return readPackage(name);
  return { root: folder, sources: readSources(folder).filter(({ file }) => !/\.d\.[cm]?ts$/.test(file)) };
}
