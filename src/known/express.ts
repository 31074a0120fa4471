import type { Library } from "./library.js";

export const express: Library = {
  names: { request: [/^_?req(?:uest)?$/], response: [/^_?res(?:p|ponse)?$/], status: ["status", "sendStatus", "json"] },
};
