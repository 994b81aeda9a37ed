// Small tools for the bytes of rows and entries.

import type { Codec } from "../../encoding/codec.ts";
import type { Input } from "../../wire/input.ts";
import type { Write } from "../../wire/output.ts";

const FIRST_SLAB = 256;
const MAX_SLAB = 1 << 16;

/**
 * Room for the keys and values of one operation. A buffer costs far more than
 * the few bytes of a key, so they share some; but none is shared with another
 * operation, in case a store keeps a whole buffer.
 */
export class Arena {
  #slab: Uint8Array = EMPTY;
  /** Of the slab. A view made from it costs half of what `subarray` does. */
  #buffer: ArrayBuffer | undefined;
  #at = 0;

  /** The bytes that `write` makes of `value`. It runs again if it lacked room. */
  write<T>(write: Write<T>, value: T): Uint8Array {
    if (!this.#buffer) this.#renew(FIRST_SLAB);
    for (;;) {
      const start = this.#at;
      const end = write(this.#slab, start, value);
      if (end <= this.#slab.length) {
        this.#at = end;
        return new Uint8Array(this.#buffer!, start, end - start);
      }
      const next = Math.min(2 * this.#slab.length, MAX_SLAB);
      this.#renew(Math.max(end - start, next));
    }
  }

  #renew(size: number): void {
    this.#buffer = new ArrayBuffer(size);
    this.#slab = new Uint8Array(this.#buffer);
    this.#at = 0;
  }
}

export const EMPTY: Uint8Array = /* @__PURE__ */ new Uint8Array();

/** Reads `bytes` from `at` to their end. */
export function inputOf(bytes: Uint8Array, at = 0): Input {
  return { bytes, at, end: bytes.length, flip: 0 };
}

/** The bytes of `value`. */
export function encode<T>(codec: Codec<T>, value: T): Uint8Array {
  return new Arena().write(codec.write, value).slice();
}

/** Copies a span of `source` to `at`, complemented if `flip` is `0xff`, and returns the index after it. */
export function copy(
  target: Uint8Array,
  at: number,
  source: Uint8Array,
  start = 0,
  end = source.length,
  flip = 0,
): number {
  const after = at + end - start;
  if (after > target.length) return after;
  if (flip === 0 && end - start > 64) {
    target.set(source.subarray(start, end), at);
  } else while (start < end) target[at++] = source[start++] ^ flip;
  return after;
}

/** The parts, joined. */
export function concat(...parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(
    parts.reduce((sum, part) => sum + part.length, 0),
  );
  parts.reduce((at, part) => copy(joined, at, part), 0);
  return joined;
}

/** Whether `bytes` holds just `wanted` from `start` to `end`, complemented if `flip` is `0xff`. */
export function spanEquals(
  bytes: Uint8Array,
  start: number,
  end: number,
  wanted: Uint8Array | undefined,
  flip = 0,
): boolean {
  if (end - start !== wanted?.length) return false;
  for (let at = start; at < end; at++) {
    if ((bytes[at] ^ flip) !== wanted[at - start]) return false;
  }
  return true;
}

/** Whether both hold the same bytes, or both are absent. */
export function isEqual(
  a: Uint8Array | null | undefined,
  b: Uint8Array | null | undefined,
): boolean {
  if (!a || !b) return !a && !b;
  return a.length === b.length && startsWith(a, b);
}

/** Whether `bytes` has `prefix` at `at`. */
export function startsWith(
  bytes: Uint8Array,
  prefix: Uint8Array,
  at = 0,
): boolean {
  for (let index = 0; index < prefix.length; index++) {
    if (bytes[at + index] !== prefix[index]) return false;
  }
  return true;
}

/** A string that stands for `bytes` in a `Map`. Such strings sort as their bytes do. */
export function idOf(bytes: Uint8Array): string {
  // A call takes only so many arguments.
  if (bytes.length > 4096) {
    const half = bytes.length >> 1;
    return idOf(bytes.subarray(0, half)) + idOf(bytes.subarray(half));
  }
  return String.fromCharCode.apply(null, bytes as unknown as number[]);
}
