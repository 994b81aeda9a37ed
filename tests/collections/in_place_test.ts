// Queries on LMDB decode rows where they lie, and must check all that a copy would.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeyRange } from "@ordkey/ordkey";
import { lmdbStore } from "@ordkey/ordkey/stores";
import { bytes } from "../stores/suite/support.ts";
import { withLmdb } from "../stores/support.ts";
import { testOnStore, version } from "./support.ts";

const FIELDS = 'a: string, tags: "string[]", n: { type: int, default: 5 }';
const INDEXES = `
  plain: [a desc], folded: [lower(a)], tagged: [each(tags)], late: [n, a],
  one: { key: [a], unique: true }, some: { key: [a], sparse: true }
`.replaceAll("\n", "");

const idsBy = async (index) =>
  (await index.where().scan().toArray()).map(({ id }) => id).sort();

/** Three rows, of which the first is older than the field `n`. */
async function filled(store) {
  await version(store, 'a: string, tags: "string[]"')
    .insert({ id: 1, a: "A", tags: ["x"] });
  const rows = version(store, FIELDS, INDEXES);
  await rows.sync();
  await rows.insert({ id: 2, a: "B", tags: ["y"] });
  await rows.insert({ id: 3, a: "C", tags: ["z"], n: 6 });
  return rows;
}

test("a query by any kind of index copies no row", () =>
  withLmdb(async (db) => {
    const rows = await filled(lmdbStore(db));
    db.getBinary = () => assert.fail("a value was copied");
    for (const index of Object.values(rows.indexes)) {
      assert.deepEqual(await idsBy(index), [1, 2, 3]);
    }
  }));

testOnStore(
  "an entry that its row does not imply gives no row",
  async (store) => {
    const rows = await filled(store);
    const [first, , third] = await store.read(
      KeyRange.forPrefix(bytes("0101")),
    );
    await store.write([
      { key: first.key, value: third.value },
      { key: third.key, value: first.value },
    ]);
    for (const [name, index] of Object.entries(rows.indexes)) {
      assert.deepEqual(await idsBy(index), [2], name);
    }
  },
);

testOnStore(
  "a query notices that its index has been dropped",
  async (store) => {
    const rows = await filled(store);
    assert.deepEqual(await idsBy(rows.indexes.plain), [1, 2, 3]);
    await version(store, FIELDS).sync({ drop: ["plain"] });
    await assert.rejects(idsBy(rows.indexes.plain), /it is not built/);
  },
);
