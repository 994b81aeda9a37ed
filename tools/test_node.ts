// Runs the behavioural tests on Node, against the npm package:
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
import { linkDependencies } from "../tests/support/node_build.ts";
import { copyCheckout } from "./checkout.ts";
import { writePackage } from "./npm/build.js";
import { transpile } from "./npm/compile.js";
import { toJs } from "./npm/references.js";
import { readConfig } from "./npm/sources.js";

/** These test the repository and its tools, not the package's behaviour. */
const REPOSITORY_TESTS = /^tests\/(architecture|docs|package)\//;

/** Adds the rest of the checkout to `dist`, and gives the paths of its sources. */
function addCheckout(dist: string): string[] {
  const paths = copyCheckout(dist);
  for (const path of paths.filter((path) => path.endsWith(".ts"))) {
    const target = join(dist, toJs(path));
    if (fs.existsSync(target)) continue;
    const text = fs.readFileSync(join(dist, path), "utf8");
    fs.writeFileSync(target, transpile(text));
  }
  // It would hide the package's own manifest, one folder up.
  fs.rmSync(join(dist, "package.json"));
  // A Deno that a test starts must not install into the checkout's packages.
  const config = { ...readConfig(), nodeModulesDir: "manual", lock: false };
  fs.writeFileSync(join(dist, "deno.json"), JSON.stringify(config));
  linkDependencies(dist);
  return paths;
}

function runTests(folder: string, prefixes: string[]): number {
  writePackage(folder);
  const dist = join(folder, "dist");
  const tests = addCheckout(dist).filter((path) =>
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
  process.exitCode = runTests(folder, prefixes.length ? prefixes : ["tests"]);
} finally {
  fs.rmSync(folder, { recursive: true });
}
