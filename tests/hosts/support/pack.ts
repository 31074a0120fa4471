import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { checkout, run } from "./commands.js";

/** Packs the plugin once for the whole run, into the temporary folder that also holds every project. */
export default async function pack({ provide }) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exceptions-hosts-")));
  const cleanUp = () => fs.promises.rm(root, { recursive: true });
  try {
    await run(checkout, "npm", "pack", "--pack-destination", root);
  } catch (error) {
    await cleanUp();
    throw error;
  }
  provide("root", root);
  provide("tarball", path.join(root, fs.readdirSync(root)[0]));
  return cleanUp;
}
