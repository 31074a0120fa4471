import fs from "node:fs";
import path from "node:path";
import { checkout } from "./commands.js";

export function readPage(name) {
  return fs.readFileSync(path.join(checkout, "docs", name), "utf8");
}

/** The first code block after a line's opening words, so that a test runs what the page tells people to paste. */
export function codeAfter(page, words) {
  const [section] = page.split(`\n${words}`)[1].split("\n## ");
  return /^```\w+\n([^]*?)^```$/m.exec(section)[1];
}

export function codeUnder(page, heading) {
  return codeAfter(page, `## ${heading}\n`);
}
