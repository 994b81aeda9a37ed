// A key with a buffer of its own costs more to allocate than to encode, so
// small keys are views of a shared pool. A part that was handed out is never
// written again.

import type { Write } from "./output.ts";

const POOL_SIZE = 8192;
/** With less room than this, a fresh pool is cheaper than a likely retry. */
const LEAST_ROOM = 256;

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

function renewPool(): void {
  buffer = new ArrayBuffer(POOL_SIZE);
  // Transferring one key's buffer would otherwise empty all its neighbours.
  threads ??= (globalThis as Host).process?.getBuiltinModule?.(
    "node:worker_threads",
  );
  threads?.markAsUntransferable?.(buffer);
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
  let end = start;
  try {
    end = write(bytes, start, value);
  } finally {
    if (bytes === pool) used = end;
  }
  if (end > bytes.length) {
    // Out of room, or the pool was transferred away where that is possible.
    if (bytes === pool) used = POOL_SIZE;
    return writeAlone(write, value, end - start);
  }
  return new Uint8Array(
    bytes === pool ? buffer : bytes.buffer,
    start,
    end - start,
  );
}

function writeAlone<T>(write: Write<T>, value: T, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  const end = write(bytes, 0, value);
  // The size differs only if a getter or a converter changed its answer.
  return end === size ? bytes : writeAlone(write, value, end);
}
