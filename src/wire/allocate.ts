// Where the bytes of a new key come from. A key is written to scratch space and
// copied out, so that its buffer holds nothing else. On Deno a new buffer costs
// three times as much as encoding a key, so there small keys share a pool.

import { type Write, writeRaw } from "./output.ts";

/**
 * The bytes of a key. To the compiler it is a `Uint8Array` in both directions,
 * and also a `BufferSource`, which from TypeScript 5.7 on a plain one is not.
 *
 * @internal
 */
export interface KeyBytes extends Uint8Array {
  /** An `ArrayBuffer`. With that type, no plain `Uint8Array` could stand in. */
  // deno-lint-ignore no-explicit-any
  readonly buffer: any;
  /** A view of a part of the key. */
  subarray(begin?: number, end?: number): KeyBytes;
}

const SCRATCH_SIZE = 4096;

const scratch = {
  bytes: /* @__PURE__ */ new Uint8Array(SCRATCH_SIZE),
  /** The starts of `bytes`, by length: copying a ready view beats `slice`. */
  starts: [] as Uint8Array[],
  /** A getter or a converter may encode other keys meanwhile. */
  isInUse: false,
};

/** Runs `write`, and returns what it wrote in a buffer of exactly that size. */
export function writeOwned<T>(write: Write<T>, value: T): KeyBytes {
  if (scratch.isInUse) return writeSized(write, value, 0);
  const { bytes, starts } = scratch;
  let size: number;
  scratch.isInUse = true;
  try {
    size = write(bytes, 0, value);
  } finally {
    scratch.isInUse = false;
  }
  return size > SCRATCH_SIZE
    ? writeSized(write, value, size)
    : new Uint8Array(starts[size] ??= bytes.subarray(0, size));
}

/** Writes into `size` bytes, and again if that was not the right size. */
function writeSized<T>(write: Write<T>, value: T, size: number): KeyBytes {
  const bytes = new Uint8Array(size);
  const end = write(bytes, 0, value);
  return end === size ? bytes : writeSized(write, value, end);
}

/** Small, as a clone of a key copies its whole pool, and a value of Deno KV holds 64 KiB. */
const POOL_SIZE = 8192;
/** With less room than this, a fresh pool is cheaper than a likely retry. */
const MIN_ROOM = 256;

/** A part of the pool that was handed out is never written again. */
const pool = {
  buffer: undefined as ArrayBuffer | undefined,
  bytes: undefined as Uint8Array | undefined,
  used: POOL_SIZE,
  isClosed: false,
};

interface Threads {
  markAsUntransferable?(buffer: ArrayBuffer): void;
}

interface Host {
  readonly process?: { getBuiltinModule?(name: string): Threads };
}

let threads: Threads | undefined;

function renewPool(): void {
  pool.buffer = new ArrayBuffer(POOL_SIZE);
  pool.bytes = new Uint8Array(pool.buffer);
  // Not 0, so that even an empty key ends beyond a pool that was detached.
  pool.used = 1;
  // Transferring one key's buffer would otherwise empty all its neighbours.
  threads ??= (globalThis as Host).process?.getBuiltinModule?.(
    "node:worker_threads",
  ) ?? {};
  threads.markAsUntransferable?.(pool.buffer);
}

/** Runs `write`, and returns what it wrote as a view of the pool. */
function writePooled<T>(write: Write<T>, value: T): KeyBytes {
  if (pool.isClosed) return writeOwned(write, value);
  if (pool.used > POOL_SIZE - MIN_ROOM) renewPool();
  const { buffer, bytes, used: start } = pool;
  // A key that a getter encodes meanwhile finds the pool full, and starts another.
  pool.used = POOL_SIZE;
  const end = write(bytes!, start, value);
  if (end > bytes!.length) return writeSized(write, value, end - start);
  if (bytes === pool.bytes) pool.used = end;
  return new Uint8Array(buffer!, start, end - start);
}

const HAS_POOL = "Deno" in globalThis;

/** Runs `write`, and returns exactly the bytes that it wrote. */
export const writeKey: <T>(write: Write<T>, value: T) => KeyBytes = HAS_POOL
  ? writePooled
  : writeOwned;

/** A new key with the same bytes. */
export function copyKey(key: Uint8Array): KeyBytes {
  if (!HAS_POOL) return new Uint8Array(key);
  const { length } = key;
  const { buffer, bytes, used } = pool;
  const fits = bytes && used + length <= bytes.length && !pool.isClosed;
  // For a few bytes, a loop is much faster than `set`.
  if (!fits || length > 64) return writePooled(writeRaw, key);
  for (let at = 0; at < length; at++) bytes[used + at] = key[at];
  pool.used += length;
  return new Uint8Array(buffer!, used, length);
}

/** Calls `encode` with the pool closed, for a value, which no key may carry along. */
export function withoutPool<T>(
  encode: (value: T) => Uint8Array,
  value: T,
): Uint8Array {
  const wasClosed = pool.isClosed;
  pool.isClosed = true;
  try {
    return encode(value);
  } finally {
    pool.isClosed = wasClosed;
  }
}

/** `bytes`, or a copy if their buffer holds more, for whoever would keep all of it. */
export function ownBytes(bytes: Uint8Array): KeyBytes {
  return bytes.length === bytes.buffer.byteLength
    ? bytes
    : new Uint8Array(bytes);
}
