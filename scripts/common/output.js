/** Yields `items`, and shows how far it has come on stderr: a counter in a terminal, one line in a log. */
export function* withProgress(label, items) {
  const { stderr } = process;
  if (!stderr.isTTY) stderr.write(`${label} (${items.length})\n`);
  for (const [index, item] of items.entries()) {
    if (stderr.isTTY) stderr.write(`\r${label} ${index + 1}/${items.length}`);
    yield item;
  }
  if (stderr.isTTY) stderr.write("\r\x1b[K");
}

/** Prints rows of cells under a blank line: the first column to the left, the others to the right. */
export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column] ?? "").length)));
  const pad = (cell, column) => String(cell)[column === 0 ? "padEnd" : "padStart"](widths[column]);
  console.log(`\n${rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n")}`);
}

export function printHeading(text) {
  console.log(`\n== ${text} ==`);
}

export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
