import assert from "node:assert/strict";
import { test } from "node:test";
import {
  descending,
  IntEncoding,
  KeyRange,
  nullable,
  StringEncoding,
  structOf,
  tupleOf,
  UUIDEncoding,
} from "@ordkey/ordkey";
import { hex, unhex } from "../support/laws.ts";

const int = new IntEncoding();
const string = new StringEncoding();
const Row = structOf({
  tenant: string,
  name: nullable(descending(string)),
  rank: int,
});
const ends = ({ start, end }) => [hex(start), end && hex(end)];
const within = (encoding, range, values) =>
  values.filter((value) => range.contains(encoding.encode(value)));

test("a prefix ends at its true successor", () => {
  assert.deepEqual(ends(KeyRange.forPrefix(unhex("01ff"))), ["01ff", "02"]);
  assert.deepEqual(ends(KeyRange.forPrefix(unhex("ffff"))), [
    "ffff",
    undefined,
  ]);
  assert.deepEqual(ends(KeyRange.forPrefix(unhex(""))), ["", undefined]);
});

test("a range is half-open, owns its bounds, and intersects", () => {
  const start = unhex("10");
  const range = new KeyRange(start, unhex("20"));
  start[0] = 0;
  assert.deepEqual(
    ["0f", "10", "1fff", "20"].map((key) => range.contains(unhex(key))),
    [false, true, true, false],
  );
  assert.deepEqual(ends(range.intersect(new KeyRange(unhex("18")))), [
    "18",
    "20",
  ]);
  assert.deepEqual(ends(new KeyRange().intersect(range)), ["10", "20"]);
  assert.deepEqual(ends(range.intersect(new KeyRange(unhex("30")))), [
    "30",
    "30",
  ]);
  assert.deepEqual([
    range.isEmpty,
    new KeyRange(start, start).isEmpty,
    new KeyRange().isEmpty,
  ], [false, true, false]);
  assert.throws(() => range.contains("10"), TypeError);
});

test("a prefix holds rows that go on with null or ff, and none of a longer tenant", () => {
  const rows = ["a", "ab", "a\0"].flatMap((tenant) =>
    [null, "", "z"].map((name) => ({ tenant, name, rank: 0 }))
  );
  assert.deepEqual(
    within(Row, Row.range({ tenant: "a" }), rows),
    rows.slice(0, 3),
  );
  const Pair = tupleOf(string, descending(string));
  assert.ok(Pair.range(["a"]).contains(Pair.encode(["a", ""])));
});

test("startsWith covers every continuation, and never null", () => {
  const texts = ["", "a", "aa\uffff", "ab", "ab\0", "ab\uffffz", "ab😀", "ac"];
  const hasNull = [
    nullable(string),
    descending(nullable(string)),
    nullable(descending(string)),
  ];
  for (const encoding of [string, descending(string), ...hasNull]) {
    const values = encoding.supportsNull ? [...texts, null] : texts;
    assert.deepEqual(
      within(encoding, encoding.getKeyRange({ startsWith: "ab" }), values),
      texts.slice(3, 7),
    );
    assert.deepEqual(
      within(encoding, encoding.getKeyRange({ startsWith: "" }), values),
      texts,
    );
  }
});

test("a bound never widens a prefix, and crossed bounds are empty", () => {
  const Pair = tupleOf(string, int);
  assert.deepEqual(ends(Pair.range(["a"], { gte: 0 })), ["61007f", "6101"]);
  assert.deepEqual(ends(Pair.range(["a"], { lt: 0 })), ["6100", "61007f"]);
  assert.deepEqual(
    ends(Pair.range(["a"], { gte: undefined })),
    ends(Pair.range(["a"])),
  );
  assert.ok(Pair.range(["a"], { gte: 5, lte: 4 }).isEmpty);
  assert.ok(nullable(int).getKeyRange({ gt: null }).isEmpty);
});

test("inherited fields count in a range, as they do in a key", () => {
  class Account {
    get tenant() {
      return "a";
    }
  }
  const bounds = { tenant: { gte: "b" } };
  assert.deepEqual(ends(Row.range(new Account())), ["6100", "6101"]);
  assert.deepEqual(ends(Row.range({}, Object.create(bounds))), [
    "6200",
    undefined,
  ]);
  assert.throws(() => Row.range(Object.create({ rank: 1 })), /no gap/);
  assert.throws(
    () => Row.range(new Account(), Object.create(bounds)),
    /not the field after/,
  );

  const Entry = structOf({ tenant: string, constructor: string });
  assert.deepEqual(ends(Entry.range(new Account())), ["6100", "6101"]);
});

test("a range that was asked for wrongly throws rather than widens", () => {
  const mistakes = [
    [() => Row.range({ name: "n" }), /no gap/],
    [() => Row.range({ tenant: "a", rank: 1 }), /no gap/],
    [() => Row.range({ tennant: "a" }), /no gap, got tennant/],
    [
      () => Row.range({ tenant: undefined }),
      /object\.tenant: expected a string, got undefined/,
    ],
    [
      () => Row.range({ tenant: "a" }, { rank: { gt: 1 } }),
      /"rank" is not the field after/,
    ],
    [() => Row.range({}, { tenant: "a" }), /expected an object/],
    [() => Row.range({}, { tenant: { from: "a" } }), /got "from"/],
    [
      () => Row.range({ tenant: "a" }, { name: { gt: 1 } }),
      /object\.name: expected a string/,
    ],
    [() => Row.range({ tenant: "a" }, { name: { gt: "n" } }), /add `lt: null`/],
    [() => Row.range("a"), /expected an object/],
    [() => int.getKeyRange(new Date()), /expected an object/],
    [
      () => new UUIDEncoding().getKeyRange({ startsWith: "01" }),
      /startsWith needs/,
    ],
    [() => tupleOf(int).range([1], { gt: 1 }), /at most 0 leading/],
    [() => tupleOf(int, int).range([undefined, 1]), /tuple\[0\]/],
  ];
  for (const [mistake, message] of mistakes) {
    assert.throws(mistake, { message });
  }
});
