import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { ByteData } from "@ordkey/ordkey";
import { anyBytes, SEEDED, without } from "./support.ts";

/** Tests with the runtime's own methods, if it has them, and again without. */
function testBothWays(name, format, body) {
  test(name, body);
  test(`${name}, portably`, () =>
    without(
      Uint8Array,
      `from${format}`,
      () => without(Uint8Array.prototype, `to${format}`, body),
    ));
}

function forManyBytes(check) {
  fc.assert(fc.property(anyBytes, check), SEEDED);
  check(Uint8Array.from({ length: 300_001 }, (_, i) => i % 251));
}

testBothWays("hex agrees with Buffer", "Hex", () =>
  forManyBytes((bytes) => {
    const text = Buffer.from(bytes).toString("hex");
    assert.equal(ByteData.from(bytes).toHex(), text);
    assert.deepEqual(ByteData.fromHex(text).toByteArray(), bytes);
    assert.deepEqual(ByteData.fromHex(text.toUpperCase()).toByteArray(), bytes);
  }));

testBothWays("bad hex is refused with its place", "Hex", () => {
  for (
    const [text, finding] of [
      ["abc", "an odd number of digits (3)"],
      ["0x00", 'unexpected "x" at index 1'],
      ["00 11", 'unexpected " " at index 2'],
      ["0\u0130", 'unexpected "\u0130" at index 1'],
      ["fg", 'unexpected "g" at index 1'],
    ]
  ) {
    assert.throws(
      () => ByteData.fromHex(text),
      new SyntaxError(`Cannot parse hex: ${finding}`),
    );
  }
  assert.throws(() => ByteData.fromHex(12), TypeError);
});

testBothWays(
  "base64 agrees with Buffer in every dialect",
  "Base64",
  () =>
    forManyBytes((bytes) => {
      for (const alphabet of ["base64", "base64url"]) {
        const bare = Buffer.from(bytes).toString(alphabet).replaceAll("=", "");
        for (const padding of [true, false]) {
          const text = padding
            ? bare.padEnd(Math.ceil(bare.length / 4) * 4, "=")
            : bare;
          assert.equal(
            ByteData.from(bytes).toBase64({ alphabet, padding }),
            text,
          );
          assert.deepEqual(ByteData.fromBase64(text).toByteArray(), bytes);
          assert.ok(
            ByteData.fromBase64(text, { alphabet, padding }).equals(bytes),
          );
        }
      }
    }),
);

testBothWays("bad base64 is refused with its place", "Base64", () => {
  for (
    const [text, finding, options] of [
      ["AAAAA", "the digit at index 4 does not end a whole byte"],
      ["AB==", "the digit at index 1 does not end a whole byte"],
      ["AAB", "the digit at index 2 does not end a whole byte"],
      ["AA=", 'expected the padding "==" at index 2'],
      ["AAAA====", "expected no padding at index 4"],
      ["=", "expected no padding at index 0"],
      ["AA==AA==", 'unexpected "=" at index 2'],
      ["AA\nAA", 'unexpected "\\n" at index 2'],
      ["AAA\u0141", 'unexpected "\u0141" at index 3'],
      ["+-AA", 'unexpected "+" at index 0'],
      ["A_AA", 'unexpected "_" at index 1', { alphabet: "base64" }],
      ["AAA", 'expected the padding "=" at index 3', { padding: true }],
      ["AAA=", "expected no padding at index 3", { padding: false }],
    ]
  ) {
    assert.throws(
      () => ByteData.fromBase64(text, options),
      new SyntaxError(`Cannot parse base64: ${finding}`),
    );
  }
  assert.throws(
    () => ByteData.of(1).toBase64({ alphabet: "url" }),
    /expected "base64" or "base64url"/,
  );
});
