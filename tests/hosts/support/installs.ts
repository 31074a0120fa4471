import fs from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { checkout, run } from "./commands.js";

export const manifest = JSON.parse(fs.readFileSync(path.join(checkout, "package.json"), "utf8"));

const tarball = inject("tarball");
const lowestEslint = /[\d.]+/.exec(manifest.peerDependencies.eslint)[0];
const typescriptConfig = ["typescript@6.0.3", "jiti@2.7.0"];

export const eslint10 = "eslint@10.17.0";

/** What each shared install holds. */
const packages = {
  javascript: [tarball, eslint10],
  "lowest-eslint-9": [tarball, `eslint@${lowestEslint}`, ...typescriptConfig],
  "latest-eslint-9": [tarball, "eslint@9.39.5", ...typescriptConfig],
  "typescript-7": [tarball, eslint10, "typescript@7.1.2"],
  plugins: [
    tarball,
    eslint10,
    ...typescriptConfig,
    "@eslint/js@10.0.1",
    "typescript-eslint@8.74.0",
    "eslint-plugin-unicorn@81.0.2",
    "eslint-plugin-sonarjs@4.2.3",
    "eslint-plugin-promise@7.3.0",
    "eslint-plugin-n@18.6.0",
    "vue-eslint-parser@10.5.1",
    "svelte@5.61.1",
    "svelte-eslint-parser@1.13.0",
    "astro-eslint-parser@3.2.0",
    "@astrojs/compiler-rs@0.5.3",
    "oxlint@1.98.0",
  ],
  servers: [
    tarball,
    eslint10,
    ...typescriptConfig,
    "typescript-eslint@8.74.0",
    "@trpc/server@11.25.2",
    "@nestjs/common@12.7.2",
    "hono@4.13.28",
    "h3@1.15.11",
    "graphql@16.15.0",
    "@connectrpc/connect@2.3.2",
  ],
  loggers: [tarball, eslint10, "pino@10.4.0", "fastify@5.12.10", "winston@3.19.0", "bunyan@2.0.5"],
  emitters: [tarball, eslint10, "express@5.3.0", "redis@6.4.0", "pg@8.23.1", "ws@8.23.4", "mqtt@5.17.0"],
  "language-server": ["vscode-langservers-extracted@4.10.0", "vscode-jsonrpc@9.0.3"],
  "package-checks": ["publint@0.3.25", "@arethetypeswrong/cli@0.18.5"],
  "npm-11": ["npm@11.19.1"],
  "npm-12": ["npm@12.2.3"],
  "node-20": ["node@20.19.0"],
  "node-22": ["node@22.23.3"],
  "node-24": ["node@24.21.0"],
};

const installs = new Map();

/** The folder of an install, made the first time that any test asks for it. */
export function install(name) {
  if (!installs.has(name)) installs.set(name, installInto(path.join(inject("root"), name), packages[name]));
  return installs.get(name);
}

async function installInto(folder, specifiers) {
  fs.mkdirSync(folder);
  // The `node` package gets its binary in an install script.
  const project = { private: true, type: "module", allowScripts: { node: true } };
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify(project));
  await run(folder, "npm", "install", "--save-dev", "--no-audit", "--no-fund", ...specifiers);
  return folder;
}

export function binary(installFolder, name) {
  return path.join(installFolder, "node_modules", ".bin", name);
}

export async function nodeBinary(major) {
  return binary(await install(`node-${major}`), "node");
}
