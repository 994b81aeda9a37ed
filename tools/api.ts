// Compares the public API with its committed snapshot.
//
//   deno task api           fails, and shows the difference, if they differ
//   deno task api --update  rewrites the snapshot

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { reportApi } from "./api_report.ts";
import { declarationsOf } from "./npm/declarations.js";
import { readConfig, readSources, ROOT } from "./npm/sources.js";

const SNAPSHOT = "tests/architecture/api.txt";

function currentApi(): string {
  const { name, exports } = readConfig();
  const entries = Object.entries(exports).map(([subpath, source]) => [
    subpath.replace(".", name),
    source.replace(/\.ts$/, ".d.ts"),
  ]);
  return reportApi(declarationsOf(readSources()), Object.fromEntries(entries));
}

const { values } = parseArgs({ options: { update: { type: "boolean" } } });
const api = currentApi();
if (values.update) {
  fs.writeFileSync(join(ROOT, SNAPSHOT), api);
} else if (fs.readFileSync(join(ROOT, SNAPSHOT), "utf8") !== api) {
  spawnSync("git", ["--no-pager", "diff", "--no-index", SNAPSHOT, "-"], {
    cwd: ROOT,
    input: api,
    stdio: ["pipe", "inherit", "inherit"],
  });
  console.error(
    `Cannot confirm the public API: it differs from ${SNAPSHOT}. If the ` +
      "change only adds to it, run `deno task api --update`.",
  );
  process.exitCode = 1;
}
