// A key with a buffer of its own costs more to allocate than to encode, so
// small keys are views of a shared pool. A part that was handed out is never
// written again.

import type { Write } from "./output.ts";

const POOL_SIZE = 8192;
/** With less room than this, a fresh pool is cheaper than a likely retry. */
const LEAST_ROOM = 256;
/** The most pools that are allocated in one go. */
const LARGEST_BATCH = 16;

let buffer = /* @__PURE__ */ new ArrayBuffer(0);
let pool = /* @__PURE__ */ new Uint8Array(buffer);
let used = POOL_SIZE;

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

function renewPool(): void {
  if (spares.length === 0) allocateSpares();
  buffer = spares.pop()!;
  pool = new Uint8Array(buffer);
  // Not 0, so that even an empty key ends beyond a pool that was transferred.
  used = 1;
}

/** Runs `write` and returns exactly the bytes that it wrote. */
export function writePooled<T>(write: Write<T>, value: T): Uint8Array {
  if (used > POOL_SIZE - LEAST_ROOM) renewPool();
  const bytes = pool;
  const start = used;
  // A converter or a getter may encode another key meanwhile. It finds the
  // pool full, and starts the next one.
  used = POOL_SIZE;
  let end;
  try {
    end = write(bytes, start, value);
  } catch (error) {
    if (bytes === pool) used = start;
    throw error;
  }
  // Out of room, or the pool was transferred away where that is possible.
  if (end > bytes.length) return writeAlone(write, value, end - start);
  if (bytes !== pool) return bytes.subarray(start, end);
  used = end;
  return new Uint8Array(buffer, start, end - start);
}

function writeAlone<T>(write: Write<T>, value: T, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  const end = write(bytes, 0, value);
  // The size differs only if a getter or a converter changed its answer.
  return end === size ? bytes : writeAlone(write, value, end);
}
