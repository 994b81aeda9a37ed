import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Binary, BinaryMap } from "@ordkey/ordkey/binary";
import { SEEDED } from "../bytes/support.ts";
import { generate, subclass, testInDirectory, writeFile } from "./support.ts";

const text = (value) => Binary.fromString(value);
const texts = (binaries) =>
  Promise.all([...binaries].map((binary) => binary.asString()));

/** "Aa" and "BB" have the same hash, and so have all keys of equally many of them. */
const collidingKey = (n, width) =>
  n.toString(2).padStart(width, "0").replaceAll("0", "Aa").replaceAll(
    "1",
    "BB",
  );

testInDirectory(
  "keys and values count by content, whatever their source",
  async (directory) => {
    const map = new BinaryMap();
    const bytes = new TextEncoder().encode("key");
    await map.set(generate(bytes), new Blob(["value"]));
    for (
      const key of [
        bytes,
        new Blob(["k", "ey"]),
        generate(bytes),
        Binary.fromFile(writeFile(directory, "key")),
      ]
    ) {
      assert.equal(await (await map.get(key)).asString(), "value");
    }
    assert.deepEqual([
      await map.hasValue(text("value")),
      await map.hasValue(bytes),
    ], [true, false]);
  },
);

test("calls that are not awaited act as they do on a Map, with colliding keys", () => {
  const key = fc.tuple(fc.nat(7), fc.nat(3)).map(([n, width]) =>
    collidingKey(n, width)
  );
  const call = fc.tuple(
    fc.constantFrom("set", "set", "set", "get", "has", "delete"),
    key,
    fc.string(),
  );
  const calls = fc.array(
    fc.oneof({ arbitrary: call, weight: 30 }, fc.constant(["clear", "", ""])),
    { maxLength: 60, size: "max" },
  );
  const property = fc.asyncProperty(calls, async (calls) => {
    const [map, model] = [new BinaryMap(), new Map()];
    await Promise.all(calls.map(async ([name, key, value]) => {
      const expected = model[name](key, value);
      const actual = await map[name](text(key), text(value));
      if (name !== "set") {
        assert.equal(await actual?.asString?.() ?? actual, expected);
      }
    }));
    assert.equal(map.size, model.size);
    assert.deepEqual(await texts(map.keys()), [...model.keys()]);
    assert.deepEqual(await texts(map.values()), [...model.values()]);
    assert.deepEqual(await texts([...map].flat()), [...model].flat());
  });
  return fc.assert(property, { ...SEEDED, numRuns: 100 });
});

test("a lookup among 512 colliding keys reads about nine of them", async () => {
  const map = new BinaryMap();
  let reads = 0;
  for (let n = 0; n < 512; n++) {
    const bytes = new TextEncoder().encode(collidingKey(n, 9));
    await map.set(subclass(() => (reads++, [bytes])), Binary.EMPTY);
  }
  assert.equal(
    new Set(await Promise.all([...map.keys()].map((key) => key.hashCode())))
      .size,
    1,
  );
  reads = 0;
  assert.ok(await map.has(text(collidingKey(511, 9))));
  assert.ok(reads <= 10, `${reads} reads`);
});

test("maps are equal by content, in any order", async () => {
  const mapOf = (...pairs) => {
    const map = new BinaryMap();
    for (const [key, value] of pairs) map.set(text(key), text(value));
    return map;
  };
  const map = mapOf("a1", "b2");
  const others = [
    map,
    mapOf("b2", "a1"),
    mapOf("a1", "b3"),
    mapOf("a1", "c2"),
    mapOf("a1"),
    null,
  ];
  assert.deepEqual(
    await Promise.all(others.map((other) => map.equals(other))),
    [true, true, false, false, false, false],
  );
});

test("a key that cannot be read fails its own call alone", async () => {
  const map = new BinaryMap();
  const failed = assert.rejects(
    map.set(generate(new Error("lost")), Binary.EMPTY),
    /lost/,
  );
  await map.set(Binary.EMPTY, Binary.EMPTY);
  await failed;
  assert.equal(map.size, 1);
});
