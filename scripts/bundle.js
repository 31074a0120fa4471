// Bundles src/ into one file, because loading a hundred small modules takes longer than linting a small project does.
// Rolldown's own command would print to standard output, which `npm pack --json` and the demo need for themselves.
import path from "node:path";
import { build } from "rolldown";

const [root = "."] = process.argv.slice(2);
const dir = path.join(root, "dist");
await build({ input: "src/index.ts", platform: "node", output: { dir, format: "esm", cleanDir: true } });
