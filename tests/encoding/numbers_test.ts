import assert from "node:assert/strict";
import { test } from "node:test";
import {
  BooleanEncoding,
  ByteEncoding,
  DateEncoding,
  DecodeError,
  descending,
  DoubleEncoding,
  FloatEncoding,
  Int53Encoding,
  IntEncoding,
  LongEncoding,
  ShortEncoding,
  UintEncoding,
} from "@ordkey/ordkey";
import { BUILTIN_VALUES } from "../support/arbitraries.ts";
import { checkLaws, hex, unhex } from "../support/laws.ts";

const NOT_INTEGERS = [1.5, NaN, Infinity, "1", 1n, true, [1], new Number(1)];

const TYPES = {
  boolean: [new BooleanEncoding(), {
    keys: [[false, "00"], [true, "01"]],
    invalid: [0, "true"],
  }, ["02"]],
  byte: [new ByteEncoding(), {
    keys: [[-128, "08f6"], [0, "7f"], [127, "f707"]],
    invalid: [128, -129, ...NOT_INTEGERS],
  }, ["f708", "08f5"]],
  short: [new ShortEncoding(), {
    values: [-32768, 32767],
    invalid: [32768, -32769],
  }, ["f87f88"]],
  int: [new IntEncoding(), {
    keys: [
      [-(2 ** 31), "0580000076"],
      [-375, "07feff"],
      [-374, "0800"],
      [-119, "08ff"],
      [-118, "09"],
      [119, "f6"],
      [120, "f700"],
      [375, "f7ff"],
      [376, "f80100"],
      [2 ** 31 - 1, "fa7fffff87"],
    ],
    invalid: [2 ** 31, -(2 ** 31) - 1, ...NOT_INTEGERS],
  }, ["00", "ff", "f800ff", "07ff00", "fa7fffff88", "0580000075"]],
  uint: [new UintEncoding(), {
    keys: [[0, "00"], [250, "fa"], [251, "fb00"], [506, "fbff"], [
      507,
      "fc0100",
    ], [2 ** 31 - 1, "fe7fffff04"]],
    invalid: [-1, 2 ** 31, ...NOT_INTEGERS],
  }, ["ff", "fc00ff", "fe7fffff05", "feffffffff"]],
  int53: [new Int53Encoding(), {
    keys: [
      [1 - 2 ** 53, "02e0000000000077"],
      [2 - 2 ** 53, "02e0000000000078"],
      [2 ** 32 + 119, "faffffffff"],
      [2 ** 32 + 120, "fb0100000000"],
      [2 ** 53 - 1, "fd1fffffffffff87"],
    ],
    invalid: [2 ** 53, -(2 ** 53), ...NOT_INTEGERS],
  }, [
    "fd1fffffffffff88",
    "fd1fffffffffff89",
    "02e0000000000076",
    "fe0100000000000000",
  ]],
  long: [new LongEncoding(), {
    keys: [
      [-(2n ** 63n), "018000000000000076"],
      [-119n, "08ff"],
      [-118n, "09"],
      [119n, "f6"],
      [120n, "f700"],
      [2n ** 53n, "fd1fffffffffff88"],
      [2n ** 63n - 1n, "fe7fffffffffffff87"],
    ],
    values: [-1n, 0n, 1n].flatMap((
      step,
    ) => [
      2n ** 53n + step,
      step - 2n ** 53n,
      2n ** 32n + step,
      step - 2n ** 32n,
    ]),
    invalid: [2n ** 63n, -(2n ** 63n) - 1n, 1, "1"],
  }, [
    "fe7fffffffffffff88",
    "feffffffffffffffff",
    "018000000000000075",
    "010000000000000000",
    "f800ff",
  ]],
  float: [new FloatEncoding(), {
    keys: [
      [-Infinity, "007fffff"],
      [-0, "7fffffff"],
      [0, "80000000"],
      [2 ** -149, "80000001"],
      [0.1, "bdcccccd"],
      [Infinity, "ff800000"],
      [NaN, "ffc00000"],
    ],
    values: [1e300, -1e-300],
    canonical: Math.fround,
    invalid: ["1", 1n],
  }, ["00000000", "ffc00001", "ff800001", "003fffff"]],
  double: [new DoubleEncoding(), {
    keys: [
      [-Infinity, "000fffffffffffff"],
      [-5e-324, "7ffffffffffffffe"],
      [-0, "7fffffffffffffff"],
      [0, "8000000000000000"],
      [5e-324, "8000000000000001"],
      [Infinity, "fff0000000000000"],
      [NaN, "fff8000000000000"],
    ],
    invalid: ["1", 1n],
  }, ["0000000000000000", "fff8000000000001", "0007ffffffffffff"]],
  date: [new DateEncoding(), {
    keys: [[new Date(0), "7f"], [
      new Date("2026-01-01T00:00:00Z"),
      "fc019b76daa788",
    ]],
    values: [
      new Date(-8.64e15),
      new Date(8.64e15),
      new Date("0001-02-03T04:05:06.007Z"),
    ],
    invalid: [new Date(NaN), "2026-01-01", 0, Object.create(Date.prototype), {
      getTime: () => 0,
    }],
  }, ["fd1eb208c2dbff89"]],
};

for (const [name, [encoding, cases, badKeys]] of Object.entries(TYPES)) {
  test(`${name} keeps the laws, in both directions`, () => {
    const arbitrary = BUILTIN_VALUES.get(name);
    checkLaws(encoding, { ...cases, arbitrary, runs: 150 });
    const keys = cases.keys?.map((
      [value, key],
    ) => [value, hex(unhex(key).map((byte) => ~byte))]).reverse();
    checkLaws(descending(encoding), { ...cases, keys, arbitrary });
    for (const key of badKeys) {
      assert.throws(() => encoding.decode(unhex(key)), DecodeError, key);
    }
  });
}

/** The format's rule, word for word, in arithmetic that cannot overflow. */
function plainVarlong(value) {
  if (value >= -118n && value <= 119n) return hex([Number(value) + 127]);
  const rest = value > 0n ? value - 120n : value + 118n;
  let count = 1;
  while (rest >> BigInt(8 * count) !== (value > 0n ? 0n : -1n)) count++;
  const digits = BigInt.asUintN(8 * count, rest).toString(16).padStart(
    2 * count,
    "0",
  );
  return hex([value > 0n ? 0xf6 + count : 0x09 - count]) + digits;
}

test("varlongs equal the plain rule around every power of two", () => {
  const [long, int53] = [new LongEncoding(), new Int53Encoding()];
  for (let bits = 0n; bits < 64n; bits++) {
    for (let step = -122n; step <= 122n; step++) {
      for (const value of [2n ** bits + step, step - 2n ** bits]) {
        if (BigInt.asIntN(64, value) !== value) continue;
        const key = plainVarlong(value);
        assert.equal(hex(long.encode(value)), key);
        assert.equal(long.decode(unhex(key)), value);
        if (!Number.isSafeInteger(Number(value))) continue;
        assert.equal(hex(int53.encode(Number(value))), key);
        assert.equal(int53.decode(unhex(key)), Number(value));
      }
    }
  }
});

test("a NaN with a sign or a payload is the one NaN", () => {
  for (
    const bits of ["fff8000000000000", "7ff8000000000123", "fff0000000000001"]
  ) {
    const odd = new DataView(unhex(bits).buffer).getFloat64(0);
    assert.equal(hex(new DoubleEncoding().encode(odd)), "fff8000000000000");
    assert.equal(hex(new FloatEncoding().encode(odd)), "ffc00000");
  }
});

test("the integer -0 is zero", () => {
  for (
    const encoding of [
      new IntEncoding(),
      new UintEncoding(),
      new Int53Encoding(),
    ]
  ) {
    assert.equal(encoding.decode(encoding.encode(-0)), 0);
    assert.equal(encoding.compare(-0, 0), 0);
  }
});
