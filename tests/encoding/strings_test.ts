import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import {
  arrayOf,
  BytesEncoding,
  CharEncoding,
  DecodeError,
  descending,
  fixedBytes,
  IntEncoding,
  StringEncoding,
  structOf,
  tupleOf,
  Utf8Encoding,
  UUIDEncoding,
} from "@ordkey/ordkey";
import { BUILTIN_VALUES } from "../support/arbitraries.ts";
import { checkLaws, hex, unhex } from "../support/laws.ts";

const string = new StringEncoding();
const utf8 = new Utf8Encoding();
const bytes = new BytesEncoding();
const FAMILY = "👩\u200d👩\u200d👧";
const UUID = "0123abcd-4567-89ef-fedc-ba9876543210";

const TYPES = {
  char: [new CharEncoding(), {
    keys: [["\0", "0000"], ["a", "0061"], ["\ud800", "d800"]],
    invalid: ["", "ab", "😀", 97],
  }, []],
  string: [string, {
    keys: [
      ["", "00"],
      ["\0", "010000"],
      ["\x01", "010100"],
      ["\x02", "0200"],
      ["\xfa", "fa00"],
      ["\xfb", "fb0000"],
      ["\u01fb", "fc010000"],
      ["😀", "fcd742fcdd0500"],
      ["\uffff", "fcff0400"],
    ],
    values: [FAMILY, "\ud800", "\udc00x", "\ufeffa"],
    invalid: [1, new String("a"), ["a"]],
  }, ["010200", "ff00", "fc00ff00", "fcff0500", "fd01000000"]],
  utf8: [utf8, {
    keys: [["", "00"], ["\0", "010000"], ["\x7f", "7f00"], ["é", "c3a900"], [
      "\uffff",
      "efbfbf00",
    ], ["😀", "f09f988000"]],
    values: [FAMILY, "\ufeffa"],
    invalid: ["\ud800", "\udc00x", "a\ud800b", "\udc00\ud800", 1],
  }, [
    "8000",
    "c08000",
    "c300",
    "e0808000",
    "eda08000",
    "f490808000",
    "f880808080",
    "ff00",
    "010200",
  ]],
  bytes: [bytes, {
    keys: [[[], "00"], [[0], "010000"], [[0, 0, 0, 7], "0100010001000700"], [[
      1,
    ], "010100"], [[255], "ff00"]].map((
      [value, key],
    ) => [Uint8Array.from(value), key]),
    invalid: [[1], "00", new Int8Array(1), new ArrayBuffer(1)],
  }, ["010200"]],
  "bytes(3)": [fixedBytes(3), {
    keys: [[Uint8Array.of(0, 1, 255), "0001ff"]],
    invalid: [new Uint8Array(2), new Uint8Array(4)],
  }, []],
  uuid: [new UUIDEncoding(), {
    keys: [[UUID, UUID.replaceAll("-", "")]],
    values: [UUID.toUpperCase(), "B" + UUID.slice(1), "a" + UUID.slice(1)],
    canonical: (text) => text.toLowerCase(),
    invalid: [
      UUID.replaceAll("-", ""),
      UUID + "0",
      ...[...UUID].flatMap((_, at) =>
        [..."g/:@`\u0130\u0010"].map((odd) =>
          UUID.slice(0, at) + odd + UUID.slice(at + 1)
        )
      ),
    ],
  }, []],
};

for (const [name, [encoding, cases, badKeys]] of Object.entries(TYPES)) {
  test(`${name} keeps the laws, in both directions`, () => {
    const arbitrary = BUILTIN_VALUES.get(name);
    checkLaws(encoding, { ...cases, arbitrary, runs: 150 });
    const values = [
      ...cases.keys.map(([value]) => value),
      ...cases.values ?? [],
    ];
    checkLaws(descending(encoding), { ...cases, keys: [], values, arbitrary });
    for (const key of badKeys) {
      assert.throws(() => encoding.decode(unhex(key)), DecodeError, key);
    }
  });
}

test("zeros and ones in a string keep it distinct and in order, wherever it stands", () => {
  for (const text of [string, utf8]) {
    const settings = [
      [text, (value) => value, 1],
      [
        structOf({ name: text, rank: new IntEncoding() }),
        (name, index) => ({ name, rank: -index - 1 }),
        1,
      ],
      [arrayOf(arrayOf(text)), (value) => [[value, "z"], []], 1],
      [descending(text), (value) => value, -1],
    ];
    for (const [encoding, wrap, direction] of settings) {
      for (const before of [0, 70, 20_000]) {
        const values = ["x", "x\0", "x\0y", "x\x01"].map((end, index) =>
          wrap("p".repeat(before) + end, index)
        );
        const keys = values.map((value) => encoding.encode(value));
        assert.deepEqual(keys.map((key) => encoding.decode(key)), values);
        for (let index = 1; index < keys.length; index++) {
          assert.equal(Buffer.compare(keys[index], keys[index - 1]), direction);
        }
      }
    }
  }
});

test('descending, "aa" sorts before "a"', () => {
  checkLaws(descending(string), {
    keys: [["aa", "9e9eff"], ["a", "9eff"], ["", "ff"]],
  });
});

test("bytes come back in any position, and outlive a reused Buffer", () => {
  const triple = tupleOf(bytes, descending(bytes), fixedBytes(1));
  for (
    const value of [[], [0], [0, 0, 0, 7], [255]].map((each) =>
      Uint8Array.from(each)
    )
  ) {
    const row = [value, value, Uint8Array.of(9)];
    const reused = Buffer.from(triple.encode(row));
    const decoded = triple.decode(reused);
    reused.fill(0x55);
    assert.deepEqual(decoded, row);
  }
  assert.equal(hex(bytes.encode(Buffer.of(7))), "0700");
});
