import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { cachedFolder, runTool } from "./cache.js";

// This unicorn is the last that runs on Node 20.
const versions = { unicorn: "65.0.1", sonarjs: "4.2.3" };

/** The peer stack: what a project would turn on for its errors without this plugin. */
export const peerRules = {
  "no-empty": "error",
  "no-useless-catch": "error",
  "preserve-caught-error": "error",
  "no-unsafe-finally": "error",
  "no-throw-literal": "error",
  "no-ex-assign": "error",
  "unicorn/custom-error-definition": "error",
  "unicorn/error-message": "error",
  "sonarjs/no-ignored-exceptions": "error",
  "sonarjs/no-unthrown-error": "error",
};

/** The address from which to import a peer plugin, installed if need be. */
export function peerUrl(name) {
  const spec = `eslint-plugin-${name}@${versions[name]}`;
  const folder = cachedFolder(`peers/${spec}`, (scratch) => {
    console.error(`Installing ${spec}`);
    fs.writeFileSync(path.join(scratch, "package.json"), "{}");
    // Left without its own ESLint, the plugin finds the checkout's, which is the one that runs it.
    runTool(scratch, "npm", "install", spec, "--prefix=.", "--legacy-peer-deps", "--ignore-scripts", "--no-audit");
    return scratch;
  });
  return pathToFileURL(createRequire(path.join(folder, "package.json")).resolve(`eslint-plugin-${name}`)).href;
}

export async function loadPeerStack() {
  const plugins = {};
  for (const name of Object.keys(versions)) plugins[name] = (await import(peerUrl(name))).default;
  return { plugins, rules: peerRules };
}
