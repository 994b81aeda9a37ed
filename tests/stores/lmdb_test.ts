import assert from "node:assert/strict";
import { test } from "node:test";
import { lmdbRange, lmdbStore } from "@ordkey/ordkey/stores";
import { BINARY, conform, withLmdb } from "./support.ts";

const subjectOf = (db) => ({
  store: lmdbStore(db),
  readKeysNatively: (
    range,
    options,
  ) => [...db.getKeys(lmdbRange(range, options))],
});

for (
  const [name, options, keyBytes] of [
    ["LMDB", {}, 1978],
    ["LMDB with larger pages", { pageSize: 8192 }, 4026],
    ["LMDB with compression", { compression: true, useVersions: true }, 1978],
    ["LMDB with a cache", { cache: true }, 1978],
  ]
) {
  test(name, (context) =>
    withLmdb(async (db) => {
      assert.equal(lmdbStore(db).limits.keyBytes, keyBytes);
      await conform(context, subjectOf(db));
    }, options));
}

test("a named database of LMDB", (context) =>
  withLmdb((db) => conform(context, subjectOf(db.openDB("named", BINARY))), {
    keyEncoding: "ordered-binary",
  }));

test("LMDB is refused with options that change its rows or their order", async () => {
  for (
    const [options, message] of [
      [{ keyEncoding: "uint32" }, /without keyEncoding: "binary"/],
      [{ encoding: "json" }, /without encoding: "binary"/],
      [{ dupSort: true }, /with dupSort/],
      [{ reverseKey: true }, /with reverseKey/],
    ]
  ) {
    await withLmdb(
      (db) => assert.throws(() => lmdbStore(db), message),
      options,
    );
  }
});
