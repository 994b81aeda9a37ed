import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import {
  arrayOf,
  ByteData,
  ByteReader,
  BytesEncoding,
  converted,
  DateEncoding,
  descending,
  EncodingId,
  enumOf,
  IntEncoding,
  nullable,
  ParseContext,
  StringEncoding,
  structOf,
  tupleOf,
} from "@ordkey/ordkey";
import { hex, unhex } from "../support/laws.ts";

const int = new IntEncoding();
const string = new StringEncoding();
const Order = structOf({
  placed: new DateEncoding(),
  "line-items": arrayOf(tupleOf(string, int)),
})
  .withEncodingId("urn:example:shop:Order");

test("an EncodeError names the field and what was found", () => {
  assert.throws(() => Order.encode({ placed: "2026-01-01" }), {
    name: "EncodeError",
    message:
      'Cannot encode Order.placed: expected a valid Date, got the string "2026-01-01"',
    path: ["placed"],
  });
  assert.throws(
    () =>
      Order.encode({
        placed: new Date(0),
        "line-items": [["a", 1], ["b", 0.5]],
      }),
    {
      message:
        /^Cannot encode Order\["line-items"\]\[1\]\[1\]: .* got the number 0.5$/,
      path: ["line-items", 1, 1],
    },
  );
});

test("a DecodeError names the field and the byte", () => {
  assert.throws(() => Order.decode(unhex("aaaa 7f 01 6100 ff"), 2), {
    name: "DecodeError",
    message:
      'Cannot decode Order["line-items"][0][1] at byte 6: expected a number, got the byte ff',
    path: ["line-items", 0, 1],
    offset: 6,
  });
});

test("a text that does not parse is refused with the position, through every level of quotes", () => {
  const text = Order.toString({
    placed: new Date(0),
    "line-items": [["a", 1234]],
  }).replace("1234", "12x4");
  assert.throws(() => Order.fromString(text), {
    name: "DecodeError",
    offset: text.indexOf("x"),
    path: ["line-items", 0, 1],
  });
  const context = new ParseContext('  "12x"');
  context.skipWhitespace();
  assert.throws(() => int.fromParseableString(context), { offset: 5 });
  assert.equal(context.index, 2);
});

test("offsets out of range, fractional or NaN are refused", () => {
  const key = int.encode(1);
  for (const offset of [-1, 0.5, NaN, 2, "0"]) {
    assert.throws(
      () => int.encodeInto(1, new Uint8Array(1), offset),
      RangeError,
    );
    assert.throws(() => int.decode(key, offset), RangeError);
    assert.throws(() => int.decode(key, 0, offset), RangeError);
  }
  for (const wrong of [[0x80], "80", null, new ByteReader(key)]) {
    assert.throws(() => int.decode(wrong), TypeError);
    assert.throws(() => int.encodeInto(1, wrong), TypeError);
  }
});

test("an argument of the wrong kind is named", () => {
  const key = Uint8Array.of(0x80);
  const down = descending(new BytesEncoding());
  for (const wrong of [key, ByteData.from(key), undefined]) {
    assert.throws(() => down.read(wrong), /as a ByteReader$/);
    assert.throws(() => down.skip(wrong), /as a ByteReader$/);
  }
  assert.throws(() => int.fromParseableString('"1"'), /as a ParseContext$/);
  assert.throws(() => int.convert("int", 1), /"int" as an Encoding$/);
});

test("what compare throws for an invalid value is an Error with a message", () => {
  assert.throws(
    () => enumOf(["open"]).compare("open", "opne"),
    (error) =>
      error instanceof Error &&
      error.message === 'expected one of "open", got the string "opne"',
  );
});

test("values are read across the segments of a rope", () => {
  const long = "x".repeat(5000);
  const key = string.encode(long);
  const rope = ByteData.concat(
    [key.subarray(0, 2500), key.subarray(2500), int.encode(300)].map((part) =>
      ByteData.from(part)
    ),
  );
  const reader = rope.newReader();
  assert.equal(string.read(reader), long);
  assert.equal(int.read(reader), 300);
  assert.equal(int.decode(rope, key.length), 300);
});

test("dates and bytes of another realm are accepted", () => {
  assert.equal(
    hex(new DateEncoding().encode(runInNewContext("new Date(1)"))),
    "80",
  );
  const foreign = runInNewContext("Uint8Array.of(0x80)");
  assert.equal(hex(new BytesEncoding().encode(foreign)), "8000");
  assert.equal(int.decode(foreign), 1);
});

test("a returned key never changes, whatever is encoded or refused later", () => {
  const pair = tupleOf(string, int);
  const values = Array.from(
    { length: 3000 },
    (
      _,
      index,
    ) => ["k".repeat(index % 50 === 0 ? index * 4 : index % 40), index],
  );
  const keys = values.map((value) => {
    assert.throws(() => pair.encode(["overwrite", null]));
    return pair.encode(value);
  });
  assert.deepEqual(keys.map((key) => pair.decode(key)), values);
});

test("a converter may encode another key in the middle of this one", () => {
  const inner = [];
  const nested = converted(new BytesEncoding(), {
    toStored: (text) => inner[inner.push(string.encode(text)) - 1],
    fromStored: (key) => string.decode(key),
  });
  const outer = tupleOf(string, nested, string);
  const key = outer.encode(["before", "within", "after"]);
  string.encode("later");
  assert.equal(string.decode(inner[0]), "within");
  assert.deepEqual(outer.decode(key), ["before", "within", "after"]);
});

function tryToTransfer(message, buffer) {
  try {
    structuredClone(message, { transfer: [buffer] });
  } catch {
    // Some runtimes refuse the transfer, and others copy.
  }
}

test("putting a key's buffer in a transfer list leaves its siblings readable", () => {
  const keys = [1, 2, 3].map((value) => int.encode(value));
  tryToTransfer(keys[1], keys[1].buffer);
  assert.deepEqual([keys[0], keys[2]].map((key) => int.decode(key)), [1, 3]);
});

test("keys stay whole and cannot be transferred, in every pool", {
  skip: !("Deno" in globalThis) && "only Deno has a pool",
}, () => {
  const texts = Array.from({ length: 8000 }, (_, n) => `${n}`.padEnd(200, "x"));
  const keys = texts.map((text) => string.encode(text));
  const pools = new Set(keys.map((key) => key.buffer));
  assert.ok(pools.size > 168);
  for (const pool of pools) {
    assert.equal(pool.byteLength, 8192);
    tryToTransfer(pool, pool);
  }
  assert.deepEqual(keys.map((key) => string.decode(key)), texts);
});

test("ids are URNs with up to 255 dimensions", () => {
  assert.equal(
    new EncodingId("urn:ab:c%2F:d" + "[]".repeat(255)).arrayDimensions,
    255,
  );
  for (
    const text of [
      "",
      "int",
      "urn:a:b",
      "urn:AB:c",
      "urn:ab-:c",
      "urn:ab:",
      "urn:ab:c d",
      "urn:ab:%2",
      "urn:ab:c[",
      "urn:ab:c\n",
      "urn:ab:c" + "[]".repeat(256),
      7,
    ]
  ) {
    assert.throws(() => new EncodingId(text), /as an encoding id/);
  }
  assert.throws(() => new EncodingId("urn:ab:c").getElementId(), /no array/);
});

test("withEncodingId keeps the class and the bytes, and equals sees the id and the layout", () => {
  const renamed = int.withEncodingId("urn:example:Count");
  assert.ok(renamed instanceof IntEncoding);
  assert.equal(`${renamed}`, "urn:example:Count");
  assert.equal(hex(renamed.encode(300)), hex(int.encode(300)));
  assert.equal(int.withEncodingId(null).id, null);
  assert.ok(!renamed.equals(int) && renamed.withEncodingId(int.id).equals(int));

  const makers = [
    () => structOf({ a: int, b: string }),
    () => structOf({ b: string, a: int }),
    () => structOf({ a: descending(int), b: string }),
    () => structOf({ a: nullable(int), b: string }),
    () => tupleOf(int, string),
    () => enumOf(["a", "b"]),
    () => enumOf({ a: 0, b: 2 }),
  ];
  for (const a of makers) {
    for (const b of makers) assert.equal(a().equals(b()), a === b);
  }
});

test("the facts are read-only, and only null and primitives have defaults", () => {
  assert.throws(() => int.supportsNull = true, TypeError);
  assert.deepEqual([int.sortsNaturally, descending(int).sortsNaturally], [
    true,
    false,
  ]);
  assert.equal(hex(descending(int).getDefaultValueBytes()), "80");
  assert.equal(nullable(string).getDefaultValue(), null);
  assert.throws(() => string.getDefaultValue(), /it has none/);
  assert.throws(() => nullable(int).toString(null), /use toParseableString/);
});

test("a subclass's encode, encodeInto and decode are called, and reach super", () => {
  class Doubled extends IntEncoding {
    encode(value) {
      return super.encode(2 * value);
    }
    encodeInto(value, target, offset) {
      return super.encodeInto(2 * value, target, offset);
    }
    decode(...args) {
      return super.decode(...args) / 2;
    }
  }
  const doubled = new Doubled();
  const target = new Uint8Array(2);
  assert.deepEqual(doubled.encode(3), int.encode(6));
  assert.equal(doubled.encodeInto(3, target, 1), 2);
  assert.equal(int.decode(target, 1), 6);
  assert.equal(doubled.decode(target, 1), 3);
});

test("an encoding lists no properties, and its methods can be replaced", () => {
  const encoding = new IntEncoding();
  assert.deepEqual(Object.keys(encoding), []);
  encoding.encode = () => Uint8Array.of(1);
  assert.deepEqual(encoding.getDefaultValueBytes(), Uint8Array.of(1));
  delete encoding.encode;
  assert.equal(hex(encoding.encode(0)), "7f");
});
