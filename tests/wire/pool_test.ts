// The pool where it can be transferred, as in a browser.

import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { writeRaw } from "../../src/wire/output.ts";

const BYTES = Uint8Array.of(1, 2, 3);

function transfer({ buffer }) {
  structuredClone(buffer, { transfer: [buffer] });
  assert.equal(buffer.byteLength, 0);
}

/** A pool of its own, which finds no way to mark its buffers. */
async function unmarkedPool(name) {
  const { writePooled } = await import(
    `${new URL("../../src/wire/pool.ts", import.meta.url)}?${name}`
  );
  const { getBuiltinModule } = process;
  process.getBuiltinModule = () => ({});
  try {
    return { writePooled, first: writePooled(writeRaw, []) };
  } finally {
    process.getBuiltinModule = getBuiltinModule;
  }
}

test("keys are still made after the pool is transferred", async () => {
  const { writePooled, first } = await unmarkedPool("after");
  transfer(first);
  assert.deepEqual(writePooled(writeRaw, []), new Uint8Array());
  transfer(writePooled(writeRaw, BYTES));
  assert.deepEqual(writePooled(writeRaw, BYTES), BYTES);
});

test("a key is whole if the pool is transferred while it is written", async () => {
  const { writePooled, first } = await unmarkedPool("during");
  const key = writePooled((bytes, at, value) => {
    at = writeRaw(bytes, at, value);
    if (bytes.buffer === first.buffer) transfer(first);
    return writeRaw(bytes, at, value);
  }, BYTES);
  assert.deepEqual([...key], [...BYTES, ...BYTES]);
});
