// What a fresh clone is good for, with no registry that knows the package.

import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { startRegistry } from "./registry.ts";
import {
  addFixtures,
  APP_OUTPUT,
  commitCheckout,
  run,
  scratchFolders,
  writeJson,
} from "./support.ts";

const folder = scratchFolders();
const clone = await commitCheckout(folder("ordkey"));
const emptyRegistry = await startRegistry(folder("cache"));
after(() => emptyRegistry.close());
const { env } = emptyRegistry;

test("a Deno project links to a clone", async () => {
  const cwd = folder("app");
  const deno = (...args) => run(["deno", ...args], { cwd, env });
  addFixtures(cwd);
  writeJson(cwd, "deno.json", { links: ["../ordkey"] });
  await deno("run", "-A", "@ordkey/ordkey/cli", "generate", "keys.yaml");
  assert.equal(await deno("run", "--check", "-R", "app.ts"), APP_OUTPUT);
  assert.deepEqual(emptyRegistry.requests, []);
});

test("a task runs in a fresh clone, and changes no committed file", async () => {
  const stdout = await run(["deno", "task", "build:npm"], { cwd: clone, env });
  assert.ok(fs.existsSync(stdout.trim()));
  assert.equal(await run(["git", "status", "--short"], { cwd: clone }), "");
  assert.ok(!fs.existsSync(join(clone, "dist")));
});
