// What counts as a key, and what a key does not depend on.

import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as o from "@ordkey/ordkey";
import { jsonCodec } from "@ordkey/ordkey/stores";
import { SEED } from "../support/laws.ts";

const text = new o.StringEncoding();

test("an ArrayBuffer is read wherever a key is", () => {
  const foreign = runInNewContext("Uint8Array.of(0x61, 0).buffer");
  for (const buffer of [Uint8Array.of(0x61, 0).buffer, foreign]) {
    assert.equal(text.decode(buffer), "a");
    assert.equal(text.read(new o.ByteReader(buffer)), "a");
    assert.ok(text.getKeyRange({ gte: "a" }).contains(buffer));
    assert.ok(o.KeyRange.forPrefix(buffer).contains(text.encode("a")));
    assert.ok(new o.KeyRange(buffer, buffer).isEmpty);
  }
});

test("bytes are the same without the global text codecs", () => {
  const values = [63, 64, 2000].flatMap((length) =>
    ["a", "é"].map((unit) => unit.repeat(length))
  );
  const run = () =>
    values.map((value) => [
      ...[text, new o.Utf8Encoding(), jsonCodec()].map((codec) => {
        assert.equal(codec.decode(codec.encode(value)), value);
        return [...codec.encode(value)];
      }),
      [...o.ByteData.fromString(value)],
    ]);
  const { TextEncoder, TextDecoder } = globalThis;
  let without;
  try {
    globalThis.TextEncoder = globalThis.TextDecoder = undefined;
    without = run();
  } finally {
    Object.assign(globalThis, { TextEncoder, TextDecoder });
  }
  assert.deepEqual(without, run());
});

const registry = new o.DefaultEncodingRegistry();
const ARRAYS = {
  "string[]": [o.arrayOf(text), ["", "com", "comb"]],
  "int?[]": [o.arrayOf(o.nullable(new o.IntEncoding())), [null, 0, 300]],
  "Java's boolean[]": [registry.getEncoding("boolean[]"), [false, true]],
  "Java's char[]": [registry.getEncoding("char[]"), ["\0", "a", "\uffff"]],
  "Java's double[]": [registry.getEncoding("double[]"), [-1, 0, Infinity]],
  "Java's int[]": [registry.getEncoding("int[]"), [-1, 0, 300]],
};

for (const [name, [ascending, elements]] of Object.entries(ARRAYS)) {
  test(`startsWith on ${name} selects the arrays that begin so`, () => {
    const arrays = fc.array(fc.constantFrom(...elements), { maxLength: 6 });
    const property = fc.property(arrays, arrays, arrays, (start, a, b) => {
      for (const encoding of [ascending, o.descending(ascending)]) {
        const range = encoding.getKeyRange({ startsWith: start });
        const near = [...start.slice(0, -1), ...b];
        for (const value of [start, [...start, ...a], a, near]) {
          assert.equal(
            range.contains(encoding.encode(value)),
            start.every((element, index) => element === value[index]),
          );
        }
      }
    });
    fc.assert(property, { seed: SEED, numRuns: 200 });
  });
}
