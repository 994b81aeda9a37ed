// Generated `write` and `read`, where random specs do not reach: odd arguments,
// getters, and types that are very wide or very deep.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { arrayOf, ByteReader, nullable, structOf } from "@ordkey/ordkey";
import { entryEncoding } from "../../codegen/codecs.ts";
import { loadGenerated, sourceOf } from "../support/generated.ts";
import { hex, outcome, unhex } from "../support/laws.ts";
import { specOf } from "../support/random_spec.ts";

const spec = (encodings) => specOf({ namespace: "urn:example:t", encodings });

const SPEC = spec({
  Pair: { struct: { name: "string", rank: "int" } },
  Single: { tuple: ["string"] },
  Length: { struct: { length: "int" } },
  Nested: { prefix: 2, struct: { pairs: "Pair?[] desc", note: "string" } },
});
const generated = await loadGenerated(SPEC);
const { Pair, Nested } = generated;

function agree(name, action) {
  const reference = entryEncoding(SPEC.entries.find((it) => it.name === name));
  assert.deepEqual(
    outcome(() => action(generated[name])),
    outcome(() => action(reference)),
  );
}

test("invalid values get the layout's errors", () => {
  const wrongs = [undefined, null, 1.5, "x", [], ["a", "b"], { length: 1 }];
  for (const wrong of [...wrongs, Object("x"), () => {}]) {
    for (
      const [name, value] of [
        ["Pair", wrong],
        ["Pair", { name: wrong, rank: 1 }],
        ["Pair", { rank: wrong }],
        ["Single", wrong],
        ["Single", [wrong]],
        ["Single", { 0: "x", length: 1 }],
        ["Length", wrong],
      ]
    ) {
      agree(name, (each) => hex(each.encode(value)));
      agree(name, (each) => each.encodeInto(value, new Uint8Array(9)));
    }
  }
});

test("a fault names its field, through every way of calling", () => {
  const pairs = [null, { name: "a", rank: 0.5 }];
  const path = ["pairs", 1, "rank"];
  assert.throws(() => Nested.encode({ pairs, note: "" }), { path });
  assert.throws(() => Nested.range({ pairs }), { path });
  assert.throws(() => Nested.range({}, { pairs: { gt: pairs } }), { path });
  const combined = structOf({ pairs: arrayOf(nullable(Pair)) });
  assert.throws(() => combined.encode({ pairs }), { path });

  const cut = unhex("02 fe00 fe9eff");
  const fault = { name: "DecodeError", path, offset: 6 };
  assert.throws(() => Nested.decode(cut), fault);
  assert.throws(() => Nested.read(new ByteReader(cut)), fault);
  assert.throws(() => Nested.skip(new ByteReader(cut)), fault);
});

test("nothing of a refused value shows in the next key", () => {
  assert.throws(() => Pair.encode({ name: "abcdef", rank: 0.5 }));
  assert.equal(hex(Pair.encode({ name: "a", rank: 1 })), "610080");
});

test("odd targets and offsets are treated as the layout treats them", () => {
  const value = { name: "abc", rank: 1 };
  const offsets = [undefined, -1, 0.5, NaN, "1", null, 3, 4, 8, 9, 2 ** 31];
  for (const offset of [...offsets, 2 ** 32 - 1, 2 ** 32]) {
    agree("Pair", (each) => each.encodeInto(value, new Uint8Array(8), offset));
  }
  const foreign = runInNewContext("new Uint8Array(8)");
  for (const target of [null, [], new Int8Array(8), Buffer.alloc(8), foreign]) {
    agree("Pair", (each) => each.encodeInto(value, target));
  }
});

test("a getter runs once, and may itself encode keys", () => {
  const inner = { name: "inner", rank: 2 };
  const expected = [inner, { name: "outer", rank: 1 }]
    .map((value) => hex(Pair.encode(value)));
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

test("a value that is wrong only the first time is still refused", () => {
  const ranks = [1, 0.5];
  const value = {
    name: "x",
    get rank() {
      return ranks.pop();
    },
  };
  assert.throws(() => Pair.encode(value), /got the number 0.5/);
});

test("encode ignores the index that map passes", () => {
  const rows = [{ name: "a", rank: 1 }, { name: "b", rank: 2 }];
  assert.deepEqual(rows.map(Pair.encode).map(hex), ["610080", "620081"]);
});

test("a fault deep in a chain of entries is found in one more pass", async () => {
  const encodings = { L0: { struct: { a: "int" } } };
  for (let level = 1; level < 60; level++) {
    const inner = `L${level - 1}?`;
    encodings[`L${level}`] = { struct: { a: inner, b: inner } };
  }
  const { L59 } = await loadGenerated(spec(encodings));
  let reads = 0;
  let value = {
    get a() {
      return `${++reads}`;
    },
  };
  for (let level = 1; level < 60; level++) value = { a: value, b: null };
  assert.throws(() => L59.encode(value), { path: Array(60).fill("a") });
  assert.equal(reads, 2);
});

test("a very wide struct is served by its layout alone", async () => {
  const names = Array.from({ length: 300 }, (_, index) => `f${index}`);
  const fields = (value) => Object.fromEntries(names.map((it) => [it, value]));
  const wide = spec({ Wide: { struct: fields("int") } });
  assert.doesNotMatch(sourceOf(wide), /write\(/);
  const { Wide } = await loadGenerated(wide);
  assert.equal(hex(Wide.encode(fields(1))), "80".repeat(300));
  assert.deepEqual(Wide.decode(unhex("80".repeat(300))), fields(1));
});
