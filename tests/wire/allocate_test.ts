import assert from "node:assert/strict";
import { test } from "node:test";
import { KeyRange, StringEncoding, structOf } from "@ordkey/ordkey";
import { withoutPool, writeKey } from "../../src/wire/allocate.ts";
import { writeRaw } from "../../src/wire/output.ts";

const hasPool = "Deno" in globalThis;
const text = new StringEncoding();
const owns = (key) => key.buffer.byteLength === key.length;

test("keys of every size are whole, and spoil no other", () => {
  const sizes = [0, 5, 63, 64, 65, 250, 300, 4095, 4096, 4097, 8191, 9000];
  const kept = Array.from({ length: 600 }, (_, turn) => {
    const bytes = new Uint8Array(sizes[turn * 7 % 12]).fill(turn);
    return [writeKey(writeRaw, bytes), bytes];
  });
  for (const [key, bytes] of kept) assert.deepEqual(key, bytes);
});

test("keys and bounds own their buffers", { skip: hasPool }, () => {
  const Pair = structOf({ a: text, b: text });
  const ranges = [
    Pair.range({ a: "x" }),
    Pair.range({ a: "x" }, { b: { startsWith: "y" } }),
    Pair.range({}, { a: { gt: "z", lt: "a" } }),
    KeyRange.forPrefix(Uint8Array.of(1, 2, 3).subarray(1)),
  ];
  for (const { start, end } of ranges) {
    assert.ok(owns(start) && owns(end) && start !== end);
  }
  for (const length of [0, 10, 100, 5000]) {
    assert.ok(owns(text.encode("x".repeat(length))));
  }
});

test("a byte stream takes one key and leaves the others", {
  skip: hasPool,
}, async () => {
  const [first, second] = ["first", "second"].map(text.encode);
  const stream = new ReadableStream({
    type: "bytes",
    start: (controller) => controller.enqueue(first),
  });
  assert.equal(text.decode((await stream.getReader().read()).value), "first");
  assert.equal(text.decode(second), "second");
});

test("a value never enters the pool", () => {
  const before = text.encode("before");
  assert.ok(owns(withoutPool(text.encode, "hunter2")));
  const after = text.encode("after");
  assert.equal(owns(after), !hasPool);
  for (const { buffer } of [before, after]) {
    assert.doesNotMatch(new TextDecoder().decode(buffer), /hunter2/);
  }
});

test("the pool cannot be transferred", { skip: !hasPool }, () => {
  const [first, second] = ["first", "second"].map(text.encode);
  assert.throws(() => structuredClone(first, { transfer: [first.buffer] }));
  assert.equal(text.decode(second), "second");
});
