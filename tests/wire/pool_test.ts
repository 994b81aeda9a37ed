// The pool where it can be transferred, as in a browser.

import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { Mixed } from "../../bench/footprint/keys.ts";
import { writeRaw } from "../../src/wire/output.ts";
import { writePooled } from "../../src/wire/pool.ts";

const BYTES = Uint8Array.of(1, 2, 3);

function transfer({ buffer }) {
  structuredClone(buffer, { transfer: [buffer] });
  assert.equal(buffer.byteLength, 0);
}

// The pool looks for a way to mark its buffers once, at its first key.
const { getBuiltinModule } = process;
process.getBuiltinModule = () => ({});
writePooled(writeRaw, BYTES);
process.getBuiltinModule = getBuiltinModule;

/** An empty key of a pool that has not been transferred. */
function pooledKey() {
  writePooled(writeRaw, BYTES);
  return writePooled(writeRaw, []);
}

test("keys are still made after the pool is transferred", () => {
  const first = pooledKey();
  transfer(first);
  assert.deepEqual(writePooled(writeRaw, []), new Uint8Array());
  transfer(writePooled(writeRaw, BYTES));
  assert.deepEqual(writePooled(writeRaw, BYTES), BYTES);
});

test("a key is whole if the pool is transferred while it is written", () => {
  const first = pooledKey();
  const key = writePooled((bytes, at, value) => {
    at = writeRaw(bytes, at, value);
    if (bytes.buffer === first.buffer) transfer(first);
    return writeRaw(bytes, at, value);
  }, BYTES);
  assert.equal(first.buffer.byteLength, 0);
  assert.deepEqual([...key], [...BYTES, ...BYTES]);
});

test("a generated encode goes on after the pool is transferred", () => {
  const value = { tenant: "a", serial: 1, kind: "b", rank: 2 };
  const key = Uint8Array.of(0x61, 0, 0x80, 0x62, 0, 0x81);
  transfer(pooledKey());
  assert.deepEqual(Mixed.encode(value), key);
  const next = Mixed.encode(value);
  assert.deepEqual(next, key);
  assert.ok(next.buffer.byteLength > key.length, "the key is pooled again");
});
