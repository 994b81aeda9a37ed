import assert from "node:assert/strict";
import { test } from "node:test";
import { lmdbRange, lmdbStore } from "@ordkey/ordkey/stores";
import { open } from "lmdb";
import { bytes, put, same } from "./suite/support.ts";
import { BINARY, conform, inTemporaryFolder, withLmdb } from "./support.ts";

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

test("rows outlive their client, and a read-only one cannot change them", () =>
  inTemporaryFolder(async (path) => {
    const row = put(bytes("01"));
    const writer = open({ path, ...BINARY });
    await lmdbStore(writer).write([row]);
    await writer.close();
    await assert.rejects(lmdbStore(writer).write([row]), /closed/);

    const reader = open({ path, ...BINARY, readOnly: true });
    const store = lmdbStore(reader);
    await assert.rejects(store.write([put(row.key, null)]), /is read-only/);
    same(await store.get(row.key), row.value);
    await reader.close();
  }));
