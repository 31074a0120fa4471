/*
 * Code that grows in one direction, as functions of its size. The benchmark times it, and tests/growth.test.ts checks
 * the reports. Each piece holds a fault that shows only to an analysis that follows the shape to its end.
 */

const times = (count, write, separator = "\n") => Array.from({ length: count }, (_, i) => write(i)).join(separator);

const inHandler = (body) => `export function run(input) {\ntry { work(); } catch (error) {\n${body}\n}\n}`;

const classChain = (size) =>
  times(size, (i) => `export class L${i}Error extends ${i === 0 ? "Error" : `L${i - 1}Error`} {}`);

const longFiles = {
  "catch clauses": (size) =>
    times(size, (i) => `export function run${i}() { try { work(); } catch (error) { throw new Error("Failed"); } }`),

  "catch clauses in one function": (size) =>
    `export function run() {\n${times(size, () => 'try { work(); } catch { throw new Error("Failed"); }')}\n}`,

  "streams in one executor": (size) =>
    `import fs from "node:fs";\nexport const run = () => new Promise((resolve) => {\n${times(size, (i) => `fs.createReadStream("${i}").on("end", resolve);`)}\n});`,

  "streams that can reject": (size) =>
    `import fs from "node:fs";\nexport const run = () => new Promise((resolve, reject) => {\n${times(size, (i) => `fs.createReadStream("${i}").on("close", reject);`)}\n});`,

  "promise handlers": (size) =>
    times(size, (i) => `export const run${i} = () => work().catch((error) => { throw error.message; });`),

  "error classes": (size) =>
    times(
      size,
      (i) => `class Failure${i} extends Error { constructor(message) { super(message); } }\nuse(Failure${i});`,
    ),

  "named error classes": (size) =>
    times(size, (i) => `export class Failure${i} extends Error { name = "Failure${i}"; }`),

  "class chain": (size) =>
    [
      classChain(size),
      `export class Last extends L${size - 1}Error {}`,
      inHandler(
        `if (error instanceof L0Error) return 1;\nif (error instanceof Last) return 2;\nthrow new Last("Failed");`,
      ),
    ].join("\n"),

  "constructor chain": (size) =>
    [
      classChain(size).replaceAll("{}", "{ constructor(message, options) { super(message, options); } }"),
      inHandler(`throw new L${size - 1}Error("Failed");`),
    ].join("\n"),

  "alias chain": (size) =>
    inHandler(
      `const alias0 = error;\n${times(size, (i) => `const alias${i + 1} = alias${i};`)}\nthrow alias${size}.message;`,
    ),

  "class alias chain": (size) =>
    `const Alias0 = Error;\n${times(size, (i) => `const Alias${i + 1} = Alias${i};`)}\nexport class Last extends Alias${size} {}`,

  "call chain": (size) =>
    [
      "function step0() { return 0; }",
      times(size, (i) => `function step${i + 1}() { return step${i}(); }`),
      `try { step${size}(); } catch (error) { if (error instanceof TypeError) recover(); else throw error; }`,
    ].join("\n"),
};

const longHandlers = {
  "ifs that exit": (size) => inHandler(times(size, (i) => `if (error.code === "E${i}") throw new Error("Failed");`)),

  "ifs that go on": (size) =>
    inHandler(`${times(size, (i) => `if (error.code === "E${i}") note(${i});`)}\nthrow error.message;`),

  "class tests": (size) =>
    [
      times(size, (i) => `class K${i}Error extends Error {}`),
      inHandler(`${times(size + 1, (i) => `if (error instanceof K${i % size}Error) return ${i};`)}\nthrow error;`),
    ].join("\n"),

  "switch cases": (size) => inHandler(`switch (error.code) {\n${times(size, (i) => `case "E${i}": return ${i};`)}\n}`),

  "else-if chain": (size) => inHandler(times(size, (i) => `if (error.code === "E${i}") recover(${i});`, "\nelse ")),

  "conditional chain": (size) =>
    inHandler(
      `return error instanceof Error ? 0 :\n${times(size, (i) => `error.code === "E${i}" ? ${i} :`)}\nerror instanceof URIError ? 1 : 2;`,
    ),

  "+ chain": (size) => inHandler(`throw error.message +\n${times(size, (i) => `"part ${i}"`, " +\n")};`),

  "|| chain": (size) =>
    inHandler(
      `if (error instanceof ReferenceError ||\n${times(size, (i) => `error.code === "E${i}"`, " ||\n")}) return null;\nthrow error;`,
    ),

  "&& chain": (size) =>
    inHandler(`if (error.code === "E" &&\n${times(size, (i) => `input.flag${i}`, " &&\n")}) return null;`),
};

const deepNests = {
  "promise chain": (size) =>
    `export const run = () => work()\n${times(size, () => ".then(next)")}\n.catch((error) => { console.error(error); })\n.then(next);`,

  "chain of promise handlers": (size) =>
    `export const run = () => work()\n${times(size, () => '.catch((error) => { throw new Error("Failed"); })')};`,

  "nested ifs": (size) =>
    inHandler(
      `${times(size, (i) => `if (input.flag${i}) {`)}\nthrow error.message;\n${"}".repeat(size)}\nthrow error;`,
    ),

  "nested handlers": (size) =>
    inHandler(`${times(size, (i) => `try { work(); } catch (error${i}) {`)}\n${"}".repeat(size)}`),

  "nested try blocks": (size) =>
    `export function run() {\n${"try {\n".repeat(size)}work();\n${'} catch (error) { throw new Error("Failed"); }\n'.repeat(size)}}`,

  "nested functions": (size) => `export const run = ${"() =>\n".repeat(size)}{ try { work(); } catch (error) {} };`,
};

export const shapes = { ...longFiles, ...longHandlers, ...deepNests };

const sized = (group, size) => Object.keys(group).map((name) => [name, size]);

/** Where the benchmark starts. ESLint itself must be able to lint ten times as much. */
export const baseSizes = Object.fromEntries([
  ...sized(longFiles, 1000),
  ...sized(longHandlers, 100),
  ...sized(deepNests, 40),
]);
