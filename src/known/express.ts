import type { Library } from "./library.js";

export const express: Library = {
  names: {
    request: [/^_?req(?:uest)?$/],
    response: [/^_?res(?:p|ponse)?$/],
    answers: ["send", "sendStatus", "sendFile", "json", "jsonp", "end", "redirect", "render", "download"],
    status: ["status", "sendStatus", "json"],
  },
};
