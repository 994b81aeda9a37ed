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

const subjectOf = (db) => ({
  store: levelStore(db),
  readKeysNatively: (range, options) =>
    db.keys(levelRange(range, options)).all(),
});

test("classic-level", (context) =>
  withDatabase((db) => conform(context, subjectOf(db))));

test("a sublevel, between two others", (context) =>
  withDatabase(async (db) => {
    const neighbours = [db.sublevel("a"), db.sublevel("c")];
    for (const neighbour of neighbours) await neighbour.put("key", "kept");
    await conform(context, subjectOf(db.sublevel("b")));
    for (const neighbour of neighbours) {
      assert.equal(await neighbour.get("key"), "kept");
    }
  }));
