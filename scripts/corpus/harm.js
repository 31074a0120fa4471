import tsParser from "@typescript-eslint/parser";

/*
 * Ways in which a fix can do harm. Each function lists faults: { name, line, message }, where `name` is the file's.
 * A `fixed` file is a source with ESLint's result for it after `--fix`.
 */

export function parseErrors({ name, parseError }) {
  return parseError ? [{ name, line: parseError.line, message: parseError.message }] : [];
}

/** ESLint lints once more after its tenth pass, so a fix that is still on offer is one that did not settle. */
export function unsettledFixes({ name, messages }) {
  return messages
    .filter(({ fix }) => fix)
    .map(({ line, ruleId }) => ({ name, line, message: `${ruleId} still has a fix.` }));
}

/** The lines of these faults are those of the text before the fix. */
export function lostComments({ name, file, text, output }) {
  const [before, after] = [text, output].map((code) => tsParser.parse(code, { filePath: file }).comments);
  // A comment that moves may be indented anew.
  const keyOf = ({ value }) => wordsOf(value).join(" ");
  const written = surplus(after, before, keyOf);
  const oldWords = new Set(wordsOf(text));
  return surplus(before, after, keyOf)
    .filter((comment) => !written.some((other) => livesOnIn(other, comment, oldWords)))
    .map(({ loc, value }) => ({ name, line: loc.start.line, message: `The comment "${value.trim()}" is gone.` }));
}

/** A JSDoc comment may gain tags, and a class's new name in its types. Its words must still all be there, in order. */
function livesOnIn(written, comment, oldWords) {
  const was = wordsOf(comment.value);
  const isNewName = (word) => word.endsWith("Error") && !oldWords.has(word);
  let found = 0;
  for (const word of wordsOf(written.value)) if (word === was[found] || isNewName(word)) found++;
  return found >= was.length;
}

function wordsOf(text) {
  return text.match(/[\p{ID_Continue}$]+|\S/gu) ?? [];
}

/**
 * The corpus does not compile cleanly without its dependencies, so errors are counted by file and code.
 * An old error does not count as new because a fix moved it, or renamed a class in its text.
 */
export function newCompilerErrors(before, after) {
  const kindOf = ({ name, code }) => `${name} ${code}`;
  const wordingOf = (error) => `${kindOf(error)} ${error.message}`;
  return surplus(surplus(after, before, wordingOf), surplus(before, after, wordingOf), kindOf).map(
    ({ name, line, code, message }) => ({ name, line, message: `TS${code}: ${message}` }),
  );
}

/** What is left of `items` when each of `others` has cancelled one with the same key. */
function surplus(items, others, keyOf) {
  const credit = new Map();
  for (const key of others.map(keyOf)) credit.set(key, (credit.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const left = credit.get(keyOf(item)) ?? 0;
    credit.set(keyOf(item), left - 1);
    return left <= 0;
  });
}
