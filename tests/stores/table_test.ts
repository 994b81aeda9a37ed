// What a table does whatever its store: how it pages, and what it refuses.

import assert from "node:assert/strict";
import { test } from "node:test";
import { IntEncoding, KeyRange, StringEncoding } from "@ordkey/ordkey";
import * as stores from "@ordkey/ordkey/stores";
import { Event, Neighbour } from "./suite/keys.ts";
import { bytes, collect, filled, put, puts } from "./suite/support.ts";
import { withLmdb } from "./support.ts";

const { bytesCodec, jsonCodec, lmdbStore, Table } = stores;

/** A test on LMDB. `pages` has the number of rows of each read. */
function testOnStore(name, body) {
  test(name, () =>
    withLmdb(async (db) => {
      const real = lmdbStore(db);
      const pages = [];
      const read = async (range, options) => {
        const entries = await real.read(range, options);
        pages.push(entries.length);
        return entries;
      };
      await body({ ...real, read }, pages);
    }));
}

testOnStore(
  "a scan reads no further than its caller goes",
  async (store, pages) => {
    const table = new Table(store, Neighbour, new IntEncoding());
    await table.batch(puts([...Array(3000).keys()]));
    const scan = table.scan();
    assert.deepEqual(pages, []);
    for await (const { key } of scan) if (key === 3) break;
    assert.deepEqual(pages.splice(0), [32]);
    assert.equal((await collect(scan)).length, 3000);
    assert.deepEqual(pages.splice(0), [32, 128, 512, 1024, 1024, 280]);
    await collect(table.scan(undefined, { limit: 40 }));
    assert.deepEqual(pages.splice(0), [32, 8]);
    await collect(table.scan(Neighbour.getKeyRange({ gt: 1, lt: 1 })));
    assert.deepEqual(pages, []);
  },
);

testOnStore("large values make for short pages", async (store, pages) => {
  const table = new Table(store, Neighbour, bytesCodec());
  for (let key = 0; key < 41; key++) await table.put(key, filled(1 << 18));
  await collect(table.scan());
  assert.deepEqual(pages.splice(0), [...Array(10).fill(4), 1]);
  // A store that ignores `maxBytes` is asked for fewer rows after its first page.
  const read = (range, { reverse, limit }) =>
    store.read(range, { reverse, limit });
  await collect(new Table({ ...store, read }, Neighbour, bytesCodec()).scan());
  assert.deepEqual(pages, [32, 4, 4, 1]);
});

testOnStore(
  "a row that does not decode is named, and the cursor stays before it",
  async (store) => {
    const table = new Table(store, Neighbour, jsonCodec());
    await table.batch(puts([0, 1]));
    await store.write([put(Neighbour.encode(1), bytes("7b"))]);
    const error = {
      name: "DecodeError",
      message: /^Cannot decode JSON: .*key 61620080\)$/,
    };
    const scan = table.scan();
    await assert.rejects(scan.toArray(), error);
    assert.equal(scan.cursor, undefined);
    await assert.rejects(collect(scan), error);

    await table.put(1, "mended");
    const rest = table.scan(undefined, { after: scan.cursor });
    assert.deepEqual(await rest.toArray(), [{ key: 1, value: "mended" }]);

    await store.write([put(bytes("6162008000"))]);
    await assert.rejects(table.scan().toArray(), {
      name: "DecodeError",
      message: /key 6162008000\)$/,
      offset: 4,
    });
  },
);

testOnStore(
  "a cursor of another table, or a damaged one, is refused",
  async (store) => {
    const table = new Table(store, Neighbour, jsonCodec());
    await table.put(1 << 20, null);
    const scan = table.scan();
    await scan.toArray();
    const events = new Table(store, Event, jsonCodec());
    assert.throws(
      () => events.scan(undefined, { after: scan.cursor }),
      /no cursor/,
    );
    for (
      const after of [
        "",
        "!",
        scan.cursor.slice(0, 3),
        `${scan.cursor}=`,
        7,
        null,
      ]
    ) {
      assert.throws(() => table.scan(undefined, { after }), /no cursor/);
    }
  },
);

testOnStore("bad arguments are named", async (store) => {
  const table = new Table(store, Neighbour, jsonCodec());
  for (const limit of [-1, 1.5, NaN, "1", null]) {
    assert.throws(() => table.scan(undefined, { limit }), /as the limit/);
  }
  assert.throws(() => table.scan(undefined, { reverse: 1 }), /as reverse/);
  assert.throws(
    () => table.scan(undefined, { cursor: "YWIAgA" }),
    /only the options reverse, limit, after, got the string "cursor"/,
  );
  assert.throws(() => table.scan(undefined, 10), /an object of options/);
  assert.throws(
    () => stores.lmdbRange(new KeyRange(), { after: "YWIAgA" }),
    /only the options reverse, limit, got/,
  );
  assert.throws(() => table.scan({ gte: 1 }), /expected a KeyRange/);
  assert.throws(
    () => new Table({}, Neighbour, jsonCodec()),
    /expected a Store/,
  );
  assert.throws(
    () => new Table(store, {}, jsonCodec()),
    /expected an Encoding/,
  );
  assert.throws(
    () => new Table(store, Neighbour, jsonCodec),
    /expected a codec/,
  );
  await assert.rejects(table.batch(undefined), /a list of operations/);
  await assert.rejects(
    table.batch([...puts([1]), { type: "del", key: 1 }]),
    /at index 1/,
  );
  await assert.rejects(
    table.put(1, undefined),
    /Cannot encode undefined as JSON/,
  );
  await assert.rejects(
    new Table(store, Neighbour, bytesCodec()).put(1, "a"),
    /expected a Uint8Array/,
  );
  assert.deepEqual(await store.read(new KeyRange()), []);
});

test("each adapter refuses a client that was not awaited", () => {
  const adapters = Object.keys(stores).filter((name) => name.endsWith("Store"));
  assert.equal(adapters.length, 8);
  for (const name of adapters) {
    assert.throws(
      () => stores[name](Promise.resolve()),
      /expected an open client/,
    );
  }
});

test("JSON refuses what it would store as {}", () => {
  const codec = jsonCodec();
  assert.throws(() => codec.encode(new Map([[1, 2]])), /a Map as JSON/);
  assert.throws(() => codec.encode({ tags: new Set() }), /a Set at "tags"/);
  assert.deepEqual(codec.decode(codec.encode([{}, "{}"])), [{}, "{}"]);
});

test("no key's buffer holds a value, and a replaced decode gets whole keys", () =>
  withLmdb(async (db) => {
    const text = new StringEncoding();
    for (const codec of [jsonCodec(), text]) {
      const table = new Table(lmdbStore(db), text, codec);
      const [{ key, value }] = table.changes([
        { type: "put", key: "a", value: "hunter2" },
      ]);
      assert.equal(value.buffer.byteLength, value.length);
      assert.doesNotMatch(new TextDecoder().decode(key.buffer), /hunter2/);
    }
    const { decode } = text;
    text.decode = (whole) => decode(whole).toUpperCase();
    const table = new Table(lmdbStore(db), text, text);
    await table.put("a", "b");
    assert.deepEqual(await table.scan().toArray(), [{ key: "A", value: "B" }]);
  }));

test("JSON of any length comes back, and stays as it was encoded", () => {
  const codec = jsonCodec();
  const texts = Array.from(
    { length: 600 },
    (_, length) => "a€😀".repeat(length),
  );
  assert.deepEqual(texts.map(codec.encode).map(codec.decode), texts);
  assert.throws(() => codec.decode(bytes("22ff22")), { name: "DecodeError" });
});
