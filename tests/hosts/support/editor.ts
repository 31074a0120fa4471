import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { binary, install } from "./installs.js";

// The server answers with no diagnostics, not with an error, when one of these is missing.
const settings = {
  validate: "on",
  nodePath: null,
  experimental: {},
  problems: { shortenToSingleLine: false },
  rulesCustomizations: [],
  codeActionOnSave: { mode: "all" },
  codeAction: { disableRuleComment: { enable: false }, showDocumentation: { enable: true } },
};

/** Starts the ESLint language server on a project, and plays the editor's part. */
export async function startEditor(project) {
  const folder = await install("language-server");
  const rpc = createRequire(path.join(folder, "package.json"))("vscode-jsonrpc/node");
  const server = spawn(process.execPath, [binary(folder, "vscode-eslint-language-server"), "--stdio"], {
    cwd: project.folder,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  const workspaceFolder = { uri: pathToFileURL(project.folder).href, name: "project" };
  connection.onRequest("workspace/configuration", ({ items }) => items.map(() => ({ ...settings, workspaceFolder })));
  connection.onRequest("client/registerCapability", () => null);
  // Disposing rejects the open requests, so a server that dies fails the test at once.
  const exit = once(server, "close").then(() => connection.dispose());
  connection.listen();

  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: workspaceFolder.uri,
    capabilities: { workspace: { configuration: true, applyEdit: true } },
  });
  await connection.sendNotification("initialized", {});
  return {
    open: (name, text) => openDocument(connection, pathToFileURL(path.join(project.folder, name)).href, text),
    close() {
      server.kill();
      return exit;
    },
  };
}

/** A buffer that is never saved, so the server knows only what the editor tells it. */
async function openDocument(connection, uri, initialText) {
  let text = initialText;
  let version = 1;
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "javascript", version, text },
  });

  async function squiggles(rule) {
    const { items } = await connection.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
    return items.filter(({ code }) => code === `exceptions/${rule}`);
  }

  function actionsAt(range, context) {
    return connection.sendRequest("textDocument/codeAction", { textDocument: { uri }, range, context });
  }

  /** Picks an action from a squiggle's menu, and resolves to the request that the server makes in return. */
  async function choose(squiggle, title, method) {
    const actions = await actionsAt(squiggle.range, { diagnostics: [squiggle] });
    const action = actions.find((action) => action.title.startsWith(title));
    if (!action) throw new Error(`No "${title}" among ${JSON.stringify(actions.map(({ title }) => title))}`);
    const request = new Promise((resolve) => {
      connection.onRequest(method, (params) => {
        resolve(params);
        return { applied: true };
      });
    });
    await connection.sendRequest("workspace/executeCommand", action.command);
    return request;
  }

  /** Makes the server's edit in the buffer, and resolves to the new text. */
  async function change({ edit }) {
    for (const { range, newText } of edit.documentChanges[0].edits.toReversed()) {
      text = text.slice(0, offsetOf(text, range.start)) + newText + text.slice(offsetOf(text, range.end));
    }
    await connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });
    return text;
  }

  async function fixOnSave() {
    const start = { line: 0, character: 0 };
    const [action] = await actionsAt({ start, end: start }, { diagnostics: [], only: ["source.fixAll.eslint"] });
    return change(action);
  }

  return {
    squiggles,
    fixOnSave,
    apply: async (squiggle, title) => change(await choose(squiggle, title, "workspace/applyEdit")),
    showDocumentation: (squiggle) => choose(squiggle, "Show documentation", "eslint/openDoc"),
  };
}

function offsetOf(text, { line, character }) {
  return text
    .split("\n")
    .slice(0, line)
    .reduce((offset, { length }) => offset + length + 1, character);
}
