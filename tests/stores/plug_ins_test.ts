import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import * as o from "@ordkey/ordkey";
import * as stores from "@ordkey/ordkey/stores";
import { ClassicLevel } from "classic-level";
import fc from "fast-check";
import { SEED } from "../support/laws.ts";
import { Blob, Event } from "./suite/keys.ts";
import { inTemporaryFolder, withLmdb } from "./support.ts";

const { keyFromText, keyToText, textRange } = stores;

/** Each encoding's values in order, and a range that holds the middle two. */
const SAMPLES = [
  [
    Event,
    [["a", "x", 1], ["b", "x", 2], ["b", null, 1], ["c", "", 0]]
      .map(([tenant, label, serial]) => ({ tenant, label, serial })),
    Event.range({ tenant: "b" }),
  ],
  [
    Blob,
    ["", "a", "a", "b"].map((tenant, at) => ({
      tenant,
      body: Uint8Array.of(at),
    })),
    Blob.range({ tenant: "a" }),
  ],
  ...[new o.BytesEncoding()].map((bytes) => [
    bytes,
    [[], [2], [5], [5, 0]].map((it) => Uint8Array.from(it)),
    bytes.getKeyRange({ gte: Uint8Array.of(2), lte: Uint8Array.of(5) }),
  ]),
];

for (const [encoding, keys, range] of SAMPLES) {
  const middle = keys.slice(1, 3);

  test(`lmdb's own calls take the values of ${encoding}`, () =>
    withLmdb(async (db) => {
      await Promise.all(keys.map((key, at) => db.put(key, at)));
      assert.deepEqual(keys.map((key) => db.get(key)), [0, 1, 2, 3]);
      const found = (options) => [...db.getKeys(options)];
      assert.deepEqual(found(), keys);
      assert.deepEqual(found({ reverse: true }), keys.toReversed());
      assert.deepEqual(found({ start: keys[1], end: keys[3] }), middle);
      assert.deepEqual(found(stores.lmdbRange(range)), middle);
      assert.deepEqual(
        found(stores.lmdbRange(range, { reverse: true })),
        middle.toReversed(),
      );
      assert.throws(() => db.get("wrong"), { name: "EncodeError" });
    }, {
      keyEncoding: undefined,
      encoding: "msgpack",
      keyEncoder: stores.lmdbKeyEncoder(encoding),
    }));

  test(`Level's own calls take the values of ${encoding}`, () =>
    inTemporaryFolder(async (path) => {
      const keyEncoding = stores.levelEncoding(encoding);
      const db = new ClassicLevel(path, { keyEncoding, valueEncoding: "json" });
      for (const [at, key] of keys.entries()) await db.put(key, at);
      assert.deepEqual(await db.getMany(keys), [0, 1, 2, 3]);
      const found = (options) => db.keys(options).all();
      assert.deepEqual(await found({ gte: keys[1], lt: keys[3] }), middle);
      assert.deepEqual(
        await found({ ...stores.levelRange(range), keyEncoding }),
        middle,
      );
      await db.close();
    }));
}

test("text has base32hex's digits", () => {
  const texts = [
    "",
    "co",
    "cpng",
    "cpnmu",
    "cpnmuog",
    "cpnmuoj1",
    "cpnmuoj1e8",
  ];
  texts.forEach((text, length) => {
    const key = Uint8Array.from(Buffer.from("foobar".slice(0, length)));
    assert.equal(keyToText(key), text);
    assert.equal(keyToText(key.buffer), text);
    assert.deepEqual(keyFromText(text), key);
  });
  for (const text of ["c", "cp", "CO", "co=", "cw", "cpn", "cpnmuo"]) {
    assert.throws(() => keyFromText(text), SyntaxError);
  }
});

test("texts sort as their keys, and a range selects the same ones", () => {
  const key = fc.array(fc.constantFrom(0, 1, 7, 8, 0x80, 0xff), {
    maxLength: 7,
  })
    .map((bytes) => Uint8Array.from(bytes));
  const property = fc.property(key, key, fc.option(key), (a, start, end) => {
    const [x, y] = [a, start].map(keyToText);
    assert.equal(x < y ? -1 : +(x > y), Buffer.compare(a, start));
    assert.deepEqual(keyFromText(x), a);
    const ranges = [
      new o.KeyRange(start, end ?? undefined),
      o.KeyRange.forPrefix(start),
    ];
    for (const range of ranges) {
      const texts = textRange(range);
      assert.equal(
        x >= texts.start && (texts.end === undefined || x < texts.end),
        range.contains(a),
      );
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 3000 });
});
