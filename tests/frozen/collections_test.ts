// Holds today's package to a store of format 1 and a lock of version 2. If this
// fails, mend the package: nothing in the frozen folder may change.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { generate } from "@ordkey/ordkey/codegen";
import { Collection, DuplicateKeyError } from "@ordkey/ordkey/collections";
import { testOnStore } from "../collections/support.ts";
import { withFiles } from "../support/generated.ts";
import { unhex } from "../support/laws.ts";
import { CHECKOUT } from "../support/requirements.ts";
import { Ticket } from "./collections-1/keys.ts";
import { ROWS } from "./collections-1/rows.ts";

const FOLDER = join(CHECKOUT, "tests/frozen/collections-1");
const read = (name) => fs.readFileSync(join(FOLDER, name), "utf8");
const FILES = {
  "keys.yaml": read("keys.yaml"),
  "keys.lock.json": read("keys.lock.json"),
};

async function assertOpensWhole(store, definition) {
  await store.write(
    Object.entries(JSON.parse(read("store.json")))
      .map(([key, value]) => ({ key: unhex(key), value: unhex(value) })),
  );
  const tickets = new Collection(store, definition);
  const found = (index, values) =>
    tickets.indexes[index].where(values).scan().toArray();
  const [first, second, third] = ROWS;
  assert.deepEqual(await tickets.where().scan().toArray(), ROWS);
  assert.deepEqual(await found("byStatus", { project: "app" }), [
    second,
    first,
  ]);
  assert.deepEqual(await found("byCode", { code: null }), [second, third]);
  assert.deepEqual(await found("byPlace", {}), [first]);
  assert.deepEqual(await found("byTag", { tags: "ui" }), [first, third]);
  assert.deepEqual(await found("byVotes", {}), [third, first, second]);
  await assert.rejects(
    tickets.insert({ ...first, number: 1 }),
    DuplicateKeyError,
  );

  await tickets.update(first, { tags: ["new"] });
  assert.deepEqual((await tickets.sync()).built, []);
  const { rows, missing, dangling, unreadable } = await tickets.verify();
  assert.deepEqual([rows, missing, dangling, unreadable], [3, 0, 0, 0]);
}

testOnStore(
  "the old generated file opens the old store",
  (store) => assertOpensWhole(store, Ticket),
);

testOnStore(
  "the old spec and lock open the old store today",
  (store) =>
    withFiles(FILES, async ({ path, load }) => {
      const { changed } = await generate(join(path, "keys.yaml"));
      assert.deepEqual(changed, [join(path, "keys.ts")]);
      await assertOpensWhole(store, (await load("keys.ts")).Ticket);
    }),
);

test("the old lock still refuses a break", () => {
  const spec = FILES["keys.yaml"].replace("default: 3", "default: 4");
  return withFiles(
    { ...FILES, "keys.yaml": spec },
    ({ path }) =>
      assert.rejects(generate(join(path, "keys.yaml")), /Ticket\.votes/),
  );
});

test("the old program still compiles", {
  skip: !("Deno" in globalThis) && "it runs the deno command",
}, () => {
  const { status, stderr } = spawnSync(
    process.execPath,
    ["check", join(FOLDER, "rows.ts")],
    { encoding: "utf8" },
  );
  assert.equal(status, 0, stderr);
});
