import assert from "node:assert/strict";
import fs from "node:fs";
import { join, relative } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { readSources, ROOT } from "../../tools/npm/sources.js";
import { startRegistry } from "./registry.ts";
import {
  addFixtures,
  APP_OUTPUT,
  attempt,
  run,
  scratchFolders,
  writeJson,
} from "./support.ts";

const folder = scratchFolders();
const registry = await startRegistry(folder("cache"));
after(() => registry.close());

const dryRun = await attempt(
  ["deno", "publish", "--dry-run", "--allow-dirty"],
  { cwd: ROOT, env: registry.env },
);
const published = [...dryRun.stderr.matchAll(/^ +(file:\S+) \(/gm)]
  .map(([, url]) => relative(ROOT, fileURLToPath(url)));
registry.publish(published);

function project(name) {
  const cwd = folder(name);
  return {
    cwd,
    deno: (...args) => run(["deno", ...args], { cwd, env: registry.env }),
  };
}

test("a dry run of publishing finds no slow type and no other fault", () => {
  assert.equal(dryRun.status, 0, dryRun.stderr);
});

test("it publishes what the exports reach, the schema and the papers", () => {
  const papers = ["LICENSE", "README.md", "deno.json", "spec.schema.json"];
  assert.deepEqual(
    published.toSorted(),
    [...readSources().keys(), ...papers].sort(),
  );
});

test("a project adds the package, generates keys, and runs a worker", async () => {
  const { cwd, deno } = project("app");
  addFixtures(cwd);
  writeJson(cwd, "deno.json", {});
  await deno("add", "jsr:@ordkey/ordkey");
  await deno("run", "-A", "jsr:@ordkey/ordkey/cli", "generate", "keys.yaml");
  assert.equal(await deno("run", "--check", "-R", "app.ts"), APP_OUTPUT);
  assert.ok(registry.requests.some((url) => url.endsWith("/vat/worker.ts")));
});

test("the command encodes with no configuration file", async () => {
  const { cwd, deno } = project("command");
  addFixtures(cwd);
  const row = { tenant: "acme", placed: new Date("2026"), status: "paid" };
  fs.writeFileSync(join(cwd, "rows"), JSON.stringify({ ...row, note: null }));
  const encode = ["jsr:@ordkey/ordkey/cli", "encode", "keys.yaml", "OrderKey"];
  for (const options of [[], ["--sort"], ["--jobs", "2"]]) {
    assert.equal(
      await deno("run", "-A", ...encode, "rows", ...options),
      "0761636d650003fe648925587701ff\n",
    );
  }
});

test("keys and workers need no permission, and no npm package", async () => {
  const { cwd, deno } = project("bare");
  fs.writeFileSync(
    join(cwd, "main.ts"),
    `import { IntEncoding } from "jsr:@ordkey/ordkey";
    import { WorkerVat } from "jsr:@ordkey/ordkey/vat";
    const key = new IntEncoding().encode(1);
    console.log(await WorkerVat.spawn((key: Uint8Array) => key.length, key));`,
  );
  assert.equal(await deno("run", "--no-prompt", "--no-npm", "main.ts"), "1\n");
});
