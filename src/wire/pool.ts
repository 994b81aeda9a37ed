// A key with a buffer of its own costs more to allocate than to encode, so
// small keys are views of a shared pool. A part that was handed out is never
// written again.

import type { Write } from "./output.ts";

/** Generated code takes it to be below 2²⁴. */
const POOL_SIZE = 8192;
/** With less room than this, a fresh pool is cheaper than a likely retry. */
const LEAST_ROOM = 256;
/** The most pools that are allocated in one go. */
const LARGEST_BATCH = 16;

/**
 * The pool in use. While `used` is at most `limit`, code that runs none of its
 * caller's may write a key from there on, and take it by moving `used`.
 *
 * @internal
 */
export interface Pool {
  /** The pool's memory, which is slow to get from `bytes`. */
  readonly buffer: ArrayBuffer;
  /** All of `buffer`; empty if that was transferred. */
  readonly bytes: Uint8Array;
  /** Where the next key starts. */
  used: number;
  /** Beyond this, the pool is nearly full or another key is being written. */
  readonly limit: number;
  /** Starts a fresh pool. */
  renew(): void;
}

const current = /* @__PURE__ */ new class {
  buffer = new ArrayBuffer(0);
  bytes = new Uint8Array(this.buffer);
  used = POOL_SIZE;
  limit = POOL_SIZE - LEAST_ROOM;

  renew(): void {
    if (spares.length === 0) allocateSpares();
    this.buffer = spares.pop()!;
    this.bytes = new Uint8Array(this.buffer);
    // Not 0, so that even an empty key ends beyond a pool that was transferred.
    this.used = 1;
  }
}();

/** The pool, for the `quickCalls` of a generated codec. */
export const pool: Pool = current;

interface Threads {
  markAsUntransferable?(buffer: ArrayBuffer): void;
}

interface Host {
  process?: { getBuiltinModule?(name: string): Threads };
}

let threads: Threads | undefined;
const spares: ArrayBuffer[] = [];
let batch = 1;

/**
 * Pools allocated in a row cost up to a third less, depending on the processor.
 * Batches grow, so a program with few keys has no spares.
 */
function allocateSpares(): void {
  threads ??= (globalThis as Host).process?.getBuiltinModule?.(
    "node:worker_threads",
  );
  while (spares.length < batch) {
    const spare = new ArrayBuffer(POOL_SIZE);
    // Transferring one key's buffer would otherwise empty all its neighbours.
    threads?.markAsUntransferable?.(spare);
    spares.push(spare);
  }
  if (batch < LARGEST_BATCH) batch++;
}

/** Runs `write` and returns exactly the bytes that it wrote. */
export function writePooled<T>(write: Write<T>, value: T): Uint8Array {
  if (current.used > current.limit) current.renew();
  const { buffer, bytes, used: start } = current;
  // A converter or a getter may encode another key meanwhile. It finds the
  // pool full, and starts the next one.
  current.used = POOL_SIZE;
  let end;
  try {
    end = write(bytes, start, value);
  } catch (error) {
    if (bytes === current.bytes) current.used = start;
    throw error;
  }
  // Out of room, or the pool was transferred away where that is possible.
  if (end > bytes.length) return writeAlone(write, value, end - start);
  if (bytes === current.bytes) current.used = end;
  return new Uint8Array(buffer, start, end - start);
}

/** Gives a key of `size` bytes, which the pool had no room for, its own buffer. */
export function writeAlone<T>(
  write: Write<T>,
  value: T,
  size: number,
): Uint8Array {
  // The next key starts a fresh pool.
  current.used = POOL_SIZE;
  const bytes = new Uint8Array(size);
  const end = write(bytes, 0, value);
  // The size differs only if a getter or a converter changed its answer.
  return end === size ? bytes : writeAlone(write, value, end);
}
