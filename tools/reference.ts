// Writes the API reference as HTML, and fails if an export lacks its comment.
//
//   deno task reference [FOLDER]

import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import process from "node:process";
import { entryPaths, readConfig, ROOT } from "./npm/sources.js";

const folder = resolve(process.argv[2] ?? join(ROOT, "reference"));
const { status } = spawnSync(process.execPath, [
  "doc",
  "--html",
  "--lint",
  `--name=${readConfig().name}`,
  `--output=${folder}`,
  ...entryPaths(),
], { cwd: ROOT, stdio: "inherit" });

if (status === 0) console.log(join(folder, "index.html"));
process.exitCode = status ?? 1;
