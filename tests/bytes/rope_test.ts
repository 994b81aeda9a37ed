import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Branch, join, segments, slice } from "../../src/bytes/rope.ts";
import { SEEDED } from "./support.ts";

/** Returns the height, having checked the balance of every branch. */
function balancedHeight(rope) {
  if (!(rope instanceof Branch)) return 0;
  const [left, right] = [rope.left, rope.right].map(balancedHeight);
  assert.ok(Math.abs(left - right) <= 1, `heights ${left} and ${right}`);
  assert.ok(rope.left.length > 0 && rope.right.length > 0);
  return Math.max(left, right) + 1;
}

test("cuts and joins keep a rope balanced", () => {
  const step = fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat(100));
  const property = fc.property(
    fc.array(step, { maxLength: 60, size: "max" }),
    (steps) => {
      let rope = new Uint8Array(100);
      for (const [a, b, side, size] of steps) {
        const start = a % rope.length;
        const part = join(
          slice(rope, start, Math.min(start + b % 5000, rope.length)),
          new Uint8Array(size),
        );
        rope = side % 2 ? join(rope, part) : join(part, rope);
        balancedHeight(part);
      }
      balancedHeight(rope);
    },
  );
  fc.assert(property, SEEDED);
});

test("200,000 alternating joins make a shallow rope, and merge tiny pieces", () => {
  for (const [size, mostSegments] of [[1, 200_000 / 32], [100, 200_001]]) {
    const piece = new Uint8Array(size);
    let rope = piece;
    for (let i = 0; i < 200_000; i++) {
      rope = i % 2 ? join(rope, piece) : join(piece, rope);
    }
    assert.ok(balancedHeight(rope) <= 1.45 * Math.log2(mostSegments));
    assert.ok([...segments(rope)].length <= mostSegments);
  }
});
