import assert from "node:assert/strict";
import { test } from "node:test";
import { levelRange, levelStore } from "@ordkey/ordkey/stores";
import { ClassicLevel } from "classic-level";
import { conform, inTemporaryFolder } from "./support.ts";

function withDatabase(body) {
  return inTemporaryFolder(async (path) => {
    const db = new ClassicLevel(path, { valueEncoding: "json" });
    try {
      await body(db);
    } finally {
      await db.close();
    }
  });
}

const subjectOf = (db, again = () => db) => ({
  store: levelStore(db),
  open: () => levelStore(again(), { sync: true }),
  readKeysNatively: (range, options) =>
    db.keys(levelRange(range, options)).all(),
});

test("classic-level", (context) =>
  withDatabase((db) => conform(context, subjectOf(db))));

test("a write waits for the disk if the store is asked to", () =>
  withDatabase(async (db) => {
    const syncs = [];
    const batch = db.batch.bind(db);
    db.batch = (operations, options) => {
      syncs.push(options.sync);
      return batch(operations, options);
    };
    const row = { key: Uint8Array.of(1), value: Uint8Array.of(2) };
    await levelStore(db).write([row]);
    await levelStore(db, { sync: true }).write([row]);
    assert.deepEqual(syncs, [undefined, true]);
  }));

test("a sublevel, between two others", (context) =>
  withDatabase(async (db) => {
    const neighbours = [db.sublevel("a"), db.sublevel("c")];
    for (const neighbour of neighbours) await neighbour.put("key", "kept");
    await conform(context, subjectOf(db.sublevel("b"), () => db.sublevel("b")));
    for (const neighbour of neighbours) {
      assert.equal(await neighbour.get("key"), "kept");
    }
  }));
