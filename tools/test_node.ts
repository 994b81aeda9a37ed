// Runs the behavioural tests on Node, against the npm package's modules:
//
//   deno task test:node [tests/AREA | tests/AREA/FILE]...
//
// The tests are transpiled into the package's `dist`, so that they reach the
// built modules both by public names and by relative paths.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, normalize } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { writeModules } from "../tests/support/node_build.ts";
import { copyCheckout } from "./checkout.ts";
import { referencesIn, toJs } from "./npm/references.js";
import { readConfig, type Source } from "./npm/sources.js";

/** These test the repository and its tools, not the package's behaviour. */
const REPOSITORY_TESTS = /^tests\/(architecture|docs|package)\//;

/** Builds the whole checkout in `folder`, and gives the paths of its sources. */
async function buildCheckout(folder: string): Promise<string[]> {
  const dist = join(folder, "dist");
  const paths = copyCheckout(dist).filter((path) => path.endsWith(".ts"));
  const sources = paths.map((path): [string, Source] => {
    const text = fs.readFileSync(join(dist, path), "utf8");
    return [path, { text, references: referencesIn(text) }];
  });
  await writeModules(folder, new Map(sources));
  // It would hide the package's own manifest, one folder up.
  fs.rmSync(join(dist, "package.json"));
  // A Deno that a test starts must not install into the checkout's packages.
  const config = { ...readConfig(), nodeModulesDir: "manual", lock: false };
  fs.writeFileSync(join(dist, "deno.json"), JSON.stringify(config));
  return paths;
}

async function runTests(folder: string, prefixes: string[]): Promise<number> {
  const dist = join(folder, "dist");
  const tests = (await buildCheckout(folder)).filter((path) =>
    /^tests\/.*_test\.ts$/.test(path) && !REPOSITORY_TESTS.test(path)
  );
  const chosen = prefixes.flatMap((prefix) => {
    const found = tests.filter((path) => path.startsWith(normalize(prefix)));
    if (found.length > 0) return found;
    throw new Error(`Cannot test on Node: found no test in ${prefix}`);
  });
  const { status, error } = spawnSync("node", [
    `--import=${pathToFileURL(join(dist, "tools/load_typescript.js"))}`,
    "--test",
    "--test-reporter=spec",
    `--test-concurrency=${availableParallelism()}`,
    ...chosen.map(toJs),
  ], { cwd: dist, stdio: "inherit" });
  if (error) throw error;
  return status ?? 1;
}

const prefixes = process.argv.slice(2);
const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "ordkey-node-")));
try {
  process.exitCode = await runTests(
    folder,
    prefixes.length ? prefixes : ["tests"],
  );
} finally {
  fs.rmSync(folder, { recursive: true });
}
