import assert from "node:assert/strict";
import { test } from "node:test";
import { ByteReader } from "@ordkey/ordkey";
import { hex, unhex } from "../support/laws.ts";
import { registry } from "./recordings.ts";

test("a length beyond the bytes that are left is refused", () => {
  for (
    const [alias, key] of [
      ["BigInteger", "f8 ff00 01"],
      ["BigInteger", "fa 7fffff00 01"],
      ["BigInteger", "01 8000000000000076 01"],
      ["BitSet", "fc ff00 01"],
      ["BitSet", "fe 7fffff00 01"],
    ]
  ) {
    const encoding = registry.getEncoding(alias);
    const refusal = { name: "DecodeError" };
    assert.throws(() => encoding.decode(unhex(key)), refusal);
    assert.throws(() => encoding.skip(new ByteReader(unhex(key))), refusal);
  }
});

test("a decimal's exponent is never expanded", () => {
  const decimal = registry.getEncoding("BigDecimal");
  assert.equal(hex(decimal.encode("1e999999999")), "03fa3b9ac98720");
  for (const value of ["1E+999999999", "-1E-999999999", "0E-999999999"]) {
    assert.equal(decimal.decode(decimal.encode(value)), value);
    assert.equal(decimal.fromString(decimal.toString(value)), value);
  }
  assert.ok(decimal.compare("1e999999999", "9e999999998") > 0);
  assert.throws(() => decimal.encode("1e9999999999"), /exceeds 32 bits/);
  assert.throws(
    () => registry.getEncoding("BigInteger").convert(decimal, "1e999999999"),
    { name: "EncodeError" },
  );
});

test("an integer or a bit set may have 65,536 bytes", () => {
  for (
    const [alias, largest] of [
      ["BigInteger", 2n ** 524_287n - 1n],
      ["BitSet", 2n ** 524_288n - 1n],
    ]
  ) {
    const encoding = registry.getEncoding(alias);
    assert.ok(encoding.decode(encoding.encode(largest)) === largest);
    assert.ok(encoding.fromString(encoding.toString(largest)) === largest);
    assert.throws(() => encoding.encode(largest + 1n), /65536 bytes/);
  }
  assert.throws(
    () => registry.getEncoding("BigInteger").fromString("9".repeat(1e6)),
    /at most 157827 digits/,
  );
});

test("an array may have 255 dimensions, but its text has a limit", () => {
  const deepest = registry.getEncoding("int" + "[]".repeat(255));
  let value = [7];
  for (let depth = 1; depth < 255; depth++) value = [value];
  assert.deepEqual(deepest.decode(deepest.encode(value)), value);
  assert.throws(() => deepest.toString(value), {
    name: "EncodeError",
    message: /longer than 16777216 characters/,
  });
  assert.throws(
    () => registry.getEncoding("int" + "[]".repeat(256)),
    /at most 255 "\[\]"/,
  );
});

test("an array that holds itself is refused", () => {
  const value = [];
  value.push(value);
  assert.throws(() => registry.getEncoding("String[][][]").encode(value), {
    name: "EncodeError",
    path: [0, 0, 0],
  });
});

test("long arrays come back, as bytes and as text", () => {
  for (
    const [alias, element] of [["boolean[]", true], ["char[]", "a"], [
      "double[]",
      0.5,
    ]]
  ) {
    const array = registry.getEncoding(alias);
    const value = Array(200_000).fill(element);
    assert.deepEqual(array.fromString(array.toString(value)), value);
  }
});
