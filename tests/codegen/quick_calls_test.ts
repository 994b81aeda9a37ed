// The generated twins of `encode` and `encodeInto`, against the combinators.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { codecOf } from "@ordkey/ordkey/runtime";
import { entryEncoding } from "../../codegen/reference.ts";
import { pool } from "../../src/wire/pool.ts";
import { loadGenerated, sourceOf, withFiles } from "../support/generated.ts";
import { hex, outcome } from "../support/laws.ts";
import { entryValues, specOf } from "../support/random_spec.ts";

const fieldsOf = (names, type) =>
  Object.fromEntries(names.map((name) => [name, type]));
const numbered = (count) => Array.from({ length: count }, (_, i) => `f${i}`);

const QUICK = {
  Pair: { struct: { name: "string", rank: "int" } },
  Texts: { tuple: ["string", "utf8", "string? desc", "Name", "utf8?"] },
  Prefixed: {
    prefix: 300,
    struct: { id: "Serial", status: "Status?", age: "Age", at: "date desc" },
  },
  Scalars: {
    tuple: ["boolean", "char", "float", "double", "long", "uint", "uuid"],
  },
  Locals: {
    struct: fieldsOf(
      "plainly pool offset start size end low high text a b plain at bytes"
        .split(" "),
      "string desc",
    ),
  },
  Writers: { struct: fieldsOf(["holdInt53", "writeHeldInt53"], "int53") },
  Array: { tuple: ["string"] },
  Uint8Array: { struct: { length: "utf8" } },
  Widest: { struct: fieldsOf(numbered(16), "int") },
};
const PLAIN = {
  Name: { type: "string" },
  Serial: { type: "int53" },
  Age: { type: "int", min: 0, max: 150 },
  Status: { enum: ["open", "paid"] },
  Nested: { struct: { pair: "Pair", note: "string" } },
  Listed: { struct: { tags: "string[]" } },
  Binary: { struct: { hash: "bytes" } },
  Converted: { struct: { count: "bigint" } },
  TooWide: { struct: fieldsOf(numbered(17), "int") },
};
const SPEC = specOf({
  namespace: "urn:example:quick",
  encodings: { ...QUICK, ...PLAIN },
});
const generated = await loadGenerated(SPEC);
const { Pair } = generated;
const entryOf = (name) => SPEC.entries.find((entry) => entry.name === name);
const valuesOf = (name) =>
  fc.sample(entryValues(entryOf(name)), { seed: 8, numRuns: 100 });

/** Returns a check that `action` ends alike for both encodings of `name`. */
function agreement(name) {
  const reference = entryEncoding(entryOf(name));
  return (action) =>
    assert.deepEqual(
      outcome(() => action(generated[name])),
      outcome(() => action(reference)),
    );
}

const encoding = (value) => (each) => hex(each.encode(value));

/** What `encodeInto` returns, and all of its target afterwards. */
const encodingInto = (value, room, offset) => (each) => {
  const target = new Uint8Array(room).fill(0xaa);
  return [each.encodeInto(value, target, offset), hex(target)];
};

test("flat structs and tuples have the twins, and nothing else does", () => {
  assert.deepEqual(
    SPEC.entries.map(({ name }) => name)
      .filter((name) => codecOf(generated[name]).quickCalls).sort(),
    Object.keys(QUICK).sort(),
  );
});

test("the twins are formatted, lint-free and well typed", async () => {
  await withFiles({ "keys.ts": sourceOf(SPEC) }, ({ complaints }) => {
    assert.equal(
      complaints("fmt", "--check") + complaints("lint") + complaints("check"),
      "",
    );
  });
});

test("the twins write the same bytes, and no others", () => {
  for (const name of Object.keys(QUICK)) {
    const agree = agreement(name);
    for (const value of valuesOf(name)) {
      const { length } = generated[name].encode(value);
      agree(encoding(value));
      for (const room of [length + 2, length + 3, length + 9]) {
        agree(encodingInto(value, room, 3));
      }
    }
  }
});

// A twin that always threw would pass the other tests, by handing over.
test("the twins write valid values by themselves", () => {
  const fail = () => assert.fail("handed over");
  const plainly = { encode: fail, encodeAlone: fail, encodeInto: fail };
  for (const name of Object.keys(QUICK)) {
    const quick = codecOf(generated[name]).quickCalls(plainly, pool);
    for (const value of valuesOf(name)) {
      const key = generated[name].encode(value);
      const target = new Uint8Array(key.length);
      pool.renew();
      assert.equal(hex(quick.encode(value)), hex(key));
      assert.equal(quick.encodeInto(value, target), key.length);
    }
  }
});

test("strings agree at every length, with an odd unit in any place", () => {
  const agree = agreement("Texts");
  const units = [0, 1, 2, 0x7f, 0x80, 250, 251, 0x100, 0x141, 0xd800, 0xffff];
  for (const length of [0, 1, 2, 3, 4, 5, 62, 63, 64, 65]) {
    const plain = "abcdefg".repeat(10).slice(0, length);
    const texts = [...plain].flatMap((_, place) =>
      units.map((unit) =>
        plain.slice(0, place) + String.fromCharCode(unit) +
        plain.slice(place + 1)
      )
    );
    for (const text of [plain, ...texts]) {
      agree(encoding([text, "x", text, text, null]));
      agree(encoding(["x", text, null, "x", text]));
    }
  }
});

test("a key is whole wherever the pool ends, and spoils no other", () => {
  const reference = entryEncoding(entryOf("Pair"));
  const kept = [];
  for (const length of [5, 63, 250, 300, 9000]) {
    const value = { name: "n".repeat(length), rank: 70_000 };
    const expected = hex(reference.encode(value));
    const size = expected.length / 2;
    for (const edge of [pool.limit, pool.bytes.length - size]) {
      for (let used = edge - 2; used <= edge + 2; used++) {
        pool.renew();
        pool.used = Math.max(used, 1);
        kept.push([Pair.encode(value), expected]);
        kept.push([Pair.encode(value), expected]);
      }
    }
  }
  for (const [key, expected] of kept) assert.equal(hex(key), expected);
});

test("invalid values get the same errors", () => {
  const valid = { name: "x", rank: 1 };
  const wrongs = [undefined, null, 1.5, "x", [], ["a", "b"], { length: 1 }];
  const [pair, tuple] = [agreement("Pair"), agreement("Array")];
  for (const wrong of [...wrongs, Object("x"), () => {}]) {
    for (const value of [wrong, { ...valid, name: wrong }, { rank: wrong }]) {
      pair(encoding(value));
      pair(encodingInto(value, 9, 0));
    }
    for (const value of [wrong, [wrong], { 0: "x", length: 1 }]) {
      tuple(encoding(value));
      tuple(encodingInto(value, 9, 0));
    }
  }
  assert.throws(() => Pair.encode({ name: "x", rank: 0.5 }), {
    name: "EncodeError",
    path: ["rank"],
  });
});

test("nothing of a refused value shows in the next key", () => {
  pool.renew();
  assert.throws(() => Pair.encode({ name: "abcdef", rank: 0.5 }));
  assert.equal(hex(Pair.encode({ name: "a", rank: 1 })), "610080");
});

test("odd targets and offsets are treated the same", () => {
  const agree = agreement("Pair");
  const value = { name: "abc", rank: 1 };
  const offsets = [undefined, -1, 0.5, NaN, "1", null, 3, 4, 8, 9, 2 ** 31];
  for (const offset of [...offsets, 2 ** 32 - 1, 2 ** 32]) {
    agree(encodingInto(value, 8, offset));
  }
  const foreign = runInNewContext("new Uint8Array(8)");
  for (const target of [null, [], new Int8Array(8), Buffer.alloc(8), foreign]) {
    agree((each) => each.encodeInto(value, target));
  }
});

test("a getter runs once, and may itself encode keys", () => {
  const inner = { name: "inner", rank: 2 };
  const expected = [inner, { name: "outer", rank: 1 }]
    .map((value) => hex(Pair.encode(value)));
  // Enough keys to cross the end of several pools.
  for (let turn = 0; turn < 2000; turn++) {
    const keys = [];
    keys.push(Pair.encode({
      name: "outer",
      get rank() {
        return keys.push(Pair.encode(inner));
      },
    }));
    assert.deepEqual(keys.map(hex), expected);
  }
});

test("a twin leaves alone a key that the plain call is writing", () => {
  const pair = { name: "name", rank: 1 };
  const expected = [
    Pair.encode(pair),
    generated.Nested.encode({ pair, note: "note" }),
  ];
  const keys = [];
  keys.push(generated.Nested.encode({
    pair,
    get note() {
      keys.push(Pair.encode(pair));
      return "note";
    },
  }));
  assert.deepEqual(keys.map(hex), expected.map(hex));
});

test("what a getter throws passes through", () => {
  const error = new Error("from the getter");
  const value = {
    name: "x",
    get rank() {
      throw error;
    },
  };
  const isSame = (thrown) => thrown === error;
  assert.throws(() => Pair.encode(value), isSame);
  assert.throws(() => Pair.encodeInto(value, new Uint8Array(9)), isSame);
});

test("encode ignores the index that map passes", () => {
  const rows = [{ name: "a", rank: 1 }, { name: "b", rank: 2 }];
  assert.deepEqual(rows.map(Pair.encode).map(hex), ["610080", "620081"]);
});
