// The external sort on shapes of input that are awkward for its merges.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import fc from "fast-check";
import { budgetOf } from "../../cli/sort/budget.ts";
import { sortLines } from "../../cli/sort/sort_lines.ts";
import { Sorter } from "../../cli/sort/sorter.ts";
import { lines, sorted } from "./support.ts";

const bytesOf = (items) => new TextEncoder().encode(lines(items));
const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(..."09af"), maxLength });

function inOrder(bytes) {
  const result = new Uint8Array(bytes.length);
  sortLines(bytes, result);
  return result;
}

test("lines sort as strings do, prefixes and duplicates included", () => {
  fc.assert(
    fc.property(fc.array(digits(6), { size: "medium" }), (items) => {
      assert.equal(
        Buffer.from(inOrder(bytesOf(items))).toString(),
        sorted(lines(items)),
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

const RANDOM = fc.sample(digits(30), { seed: 2, numRuns: 30_000 });
const SHAPES = {
  random: RANDOM,
  ascending: RANDOM.toSorted(),
  descending: RANDOM.toSorted().reverse(),
  equal: RANDOM.map(() => "0a0a0a0a"),
  "larger than the memory": RANDOM.slice(0, 3000)
    .map((line, index) => index % 300 ? line : line.padEnd(40_000, "9")),
};

for (const [shape, items] of Object.entries(SHAPES)) {
  test(`${shape} lines are merged in several passes`, async () => {
    const sorter = new Sorter(
      budgetOf(16 * 1024, 2),
      (bytes) => Promise.resolve(inOrder(bytes)),
    );
    let merges = 0;
    let output = "";
    try {
      for (let at = 0; at < items.length; at += 100) {
        await sorter.add(inOrder(bytesOf(items.slice(at, at + 100))));
      }
      await sorter.reduce(() => merges++);
      await sorter.drain((bytes) =>
        Promise.resolve(void (output += Buffer.from(bytes)))
      );
    } finally {
      sorter.dispose();
    }
    assert.ok(merges > 1);
    assert.equal(output, sorted(lines(items)));
  });
}
