import fs from "node:fs";
import path from "node:path";
import { checkout } from "./commands.js";

export function readPage(name) {
  return fs.readFileSync(path.join(checkout, "docs", name), "utf8");
}

/** The first code block under a heading, so that a test runs what the page tells people to paste. */
export function codeUnder(page, heading) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  return /^```\w+\n([^]*?)^```$/m.exec(section)[1];
}
