import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import * as ordkey from "@ordkey/ordkey";
import { SEED } from "../support/laws.ts";
import * as reference from "./reference.ts";

const OFFSET = 3;
/** A plain unit, so that a reader that runs past its end takes it for text. */
const FILLER = 0x61;

/** Holds one value's key to `expected`, in both directions and in place. */
function assertEqualBytes(ascending, value, expected, canonical = value) {
  for (const flip of [0, 0xff]) {
    const encoding = flip ? ordkey.descending(ascending) : ascending;
    const key = Uint8Array.from(expected, (byte) => byte ^ flip);
    const end = OFFSET + key.length;
    assert.deepEqual(encoding.encode(value), key);

    const target = new Uint8Array(end + 20).fill(FILLER ^ flip);
    const wanted = target.slice();
    wanted.set(key, OFFSET);
    assert.equal(encoding.encodeInto(value, target, OFFSET), end);
    assert.deepEqual(target, wanted);
    assert.deepEqual(encoding.decode(target, OFFSET, end), canonical);

    assert.throws(() => encoding.decode(target, OFFSET, end - 1), {
      reason: "the key is cut short",
      offset: end - 1,
    });
    assert.throws(
      () => encoding.encodeInto(value, new Uint8Array(key.length >> 1)),
      { name: "RangeError", message: new RegExp(`needs ${key.length} bytes`) },
    );
  }
}

const TEXTS = [
  ["string", new ordkey.StringEncoding(), ["\ud800", "\udc00"]],
  ["utf8", new ordkey.Utf8Encoding(), []],
];
/** The units on either side of each boundary between fast and slow. */
const EDGES = [..."\0\x01\x02\x7f\x80\xfa\xfb\xff\u01fa\u01fb\ufeff\ufffd😀"];
/** Around a short run, a native run, the scratch space and the pool. */
const LENGTHS = [0, 1, 15, 16, 17, 32, 63, 64, 65, 66, 67]
  .concat(1023, 1024, 1025, 2047, 2048, 8192);

function letters(length) {
  return "abcdefghijklmnopqrstuvwxyz".repeat(length / 26 + 1).slice(0, length);
}

for (const [name, encoding, halves] of TEXTS) {
  const check = (text) =>
    assertEqualBytes(encoding, text, reference[name](text));

  test(`${name} equals the reference at every length`, () => {
    for (let length = 0; length <= 140; length++) check(letters(length));
  });

  test(`${name} equals the reference with an odd unit at each threshold`, () => {
    for (const run of LENGTHS.map(letters)) {
      for (const odd of [...EDGES, ...halves]) {
        check(run + odd);
        check(odd + run);
        if (run.length < 100) check(run + odd + letters(70));
      }
    }
  });

  test(`${name} equals the reference with an odd unit at each place`, () => {
    for (const length of [2, 3, 8, 9, 62, 63, 72]) {
      for (let place = 0; place < length; place++) {
        for (const odd of "\0\x01\x80\xfb\u0161") {
          check(letters(place) + odd + letters(length - place - 1));
        }
      }
    }
  });

  test(`${name} equals the reference on random runs`, () => {
    const piece = fc.oneof(
      fc.nat(80).map(letters),
      fc.constantFrom(...EDGES, ...halves),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => check(pieces.join(""))),
      { seed: SEED },
    );
  });

  test(`${name} is written and read across 1 GiB and 2 GiB`, () => {
    // Only the pages that are touched take memory.
    const target = new Uint8Array(2 ** 31 + 300);
    for (const at of [-5, -2, -1, 0, 1, 2 ** 30 - 1].map((n) => 2 ** 30 + n)) {
      for (const text of [letters(9), "é", letters(40), letters(200)]) {
        target.fill(FILLER, at, at + 201);
        const end = encoding.encodeInto(text, target, at);
        assert.deepEqual([...target.subarray(at, end)], reference[name](text));
        assert.equal(encoding.decode(target, at, end), text);
      }
    }
  });

  test(`${name} reads and writes shared memory and a Buffer`, () => {
    const text = letters(200);
    const shared = new Uint8Array(new SharedArrayBuffer(201));
    for (const target of [shared, Buffer.alloc(201)]) {
      assert.equal(encoding.encodeInto(text, target), 201);
      assert.deepEqual([...target], reference[name](text));
      assert.equal(encoding.decode(target), text);
    }
  });
}

/** Both sides of each change in a varlong's length, and of each word's carry. */
const INTEGERS = Array.from({ length: 64 }, (_, bits) => 1n << BigInt(bits))
  .flatMap((power) => [power, power + 120n, -power, -power - 119n])
  .flatMap((edge) => [edge - 1n, edge, edge + 1n])
  .concat(fc.sample(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), { seed: SEED }));

for (
  const [name, encoding, limit, valueOf] of [
    ["int", new ordkey.IntEncoding(), 2n ** 31n, Number],
    ["int53", new ordkey.Int53Encoding(), 2n ** 53n - 1n, Number],
    ["long", new ordkey.LongEncoding(), 2n ** 63n, BigInt],
    ["date", new ordkey.DateEncoding(), 2n ** 52n, (n) => new Date(Number(n))],
  ]
) {
  test(`${name} equals the reference around every power of two`, () => {
    for (const integer of INTEGERS.filter((n) => n >= -limit && n < limit)) {
      assertEqualBytes(encoding, valueOf(integer), reference.varlong(integer));
    }
  });

  test(`${name} is refused with a needless leading byte`, () => {
    for (const integer of INTEGERS.filter((n) => n >= 120n && n < 2n ** 56n)) {
      const [first, ...rest] = reference.varlong(integer);
      for (const sign of [0, 0xff]) {
        const key = Uint8Array.of(first + 1, 0, ...rest).map((b) => b ^ sign);
        for (const each of [encoding, ordkey.descending(encoding)]) {
          assert.throws(() => each.decode(key), ordkey.DecodeError);
        }
      }
    }
  });
}

test("int53 refuses the smallest fraction at every size", () => {
  const encoding = new ordkey.Int53Encoding();
  for (let bits = 0; bits < 52; bits++) {
    for (const whole of [2 ** bits, 2 ** bits + Math.min(2 ** bits - 1, 121)]) {
      for (const value of [whole + 2 ** (bits - 52), whole + 0.5]) {
        assert.throws(() => encoding.encode(value), ordkey.EncodeError);
      }
    }
  }
  for (const value of [2n ** 40n, String(2 ** 40), new Date(2 ** 40), NaN]) {
    assert.throws(() => encoding.encode(value), ordkey.EncodeError);
  }
});

test("double equals the reference", () => {
  const encoding = new ordkey.DoubleEncoding();
  for (const value of fc.sample(fc.double(), { seed: SEED, numRuns: 300 })) {
    assertEqualBytes(encoding, value, reference.double(value));
  }
});

test("uuid equals the reference, and refuses any other unit at any place", () => {
  const encoding = new ordkey.UUIDEncoding();
  for (const uuid of fc.sample(fc.uuid(), { seed: SEED })) {
    assertEqualBytes(encoding, uuid.toUpperCase(), reference.uuid(uuid), uuid);
  }
  const sample = "0123abcd-4567-89ef-fedc-ba9876543210";
  for (let place = 0; place < sample.length; place++) {
    for (const unit of "\0\r\x10-/09:@AFG`afg\xb0\u0130\u0161\u212a") {
      const text = sample.slice(0, place) + unit + sample.slice(place + 1);
      if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) {
        assert.deepEqual([...encoding.encode(text)], reference.uuid(text));
      } else {
        assert.throws(() => encoding.encode(text), ordkey.EncodeError);
      }
    }
  }
});
