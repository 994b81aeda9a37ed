import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import process from "node:process";
import { test } from "node:test";
import { buildForNode } from "../support/node_build.ts";
import { needs, pathOf } from "../support/requirements.ts";
import { conformSqlite } from "./sqlite_cases.ts";
import { CASES } from "./suite/mod.ts";

const builtin = process.getBuiltinModule?.("node:sqlite");

test(
  "node:sqlite",
  { skip: !builtin && "this runtime has no node:sqlite" },
  (context) => conformSqlite(context, new builtin.DatabaseSync(":memory:")),
);

test("better-sqlite3", needs("better-sqlite3"), async (context) => {
  const path = pathOf("better-sqlite3");
  if ("Deno" in globalThis) return await runThisFileOnNode();
  const Database = createRequire(import.meta.url)(path);
  await conformSqlite(context, new Database(":memory:"));
});

/** The addon is compiled against Node's V8, so Deno cannot load it. */
async function runThisFileOnNode() {
  const file = new URL(import.meta.url);
  const build = await buildForNode(file);
  try {
    const { status, stdout, stderr } = spawnSync(
      "node",
      ["--test-reporter=tap", build.pathOf(file)],
      { encoding: "utf8" },
    );
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /^ok \d+ - better-sqlite3$/m);
    assert.ok(stdout.match(/^# pass (\d+)/m)[1] > Object.keys(CASES).length);
  } finally {
    build.remove();
  }
}
