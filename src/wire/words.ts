// Eight bytes of scratch space, through which floats and 64-bit integers
// become 32-bit words without any allocation.

import type { Input } from "./input.ts";

/** The scratch space, as two words. */
export const words: Int32Array = /* @__PURE__ */ new Int32Array(2);
/** The index of a 64-bit value's low word: 0 on a little-endian machine. */
export const LOW: number =
  /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[1])();
/** The index of its high word. */
export const HIGH: number = /* @__PURE__ */ (() => 1 - LOW)();

/** Writes 32 bits, big-endian. */
export function writeWord(bytes: Uint8Array, at: number, word: number): number {
  bytes[at] = word >> 24;
  bytes[at + 1] = word >> 16;
  bytes[at + 2] = word >> 8;
  bytes[at + 3] = word;
  return at + 4;
}

/** The 32 big-endian bits at `at`, which the caller knows to be there. */
export function wordAt({ bytes, flip }: Input, at: number): number {
  const word = bytes[at] << 24 | bytes[at + 1] << 16 | bytes[at + 2] << 8 |
    bytes[at + 3];
  return word ^ (flip << 24 >> 24);
}
