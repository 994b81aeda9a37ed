// Most text is "plain": each unit is stored as the one byte of its value.

import { expected } from "./fault.ts";
import type { Write } from "./output.ts";

/** From this length on, `TextEncoder` (80 ns a call) beats a loop (1.2 ns a unit). */
export const NATIVE_LENGTH = 64;
/** The most units that go through the scratch space at once. */
const PIECE = 1024;
/** Masking an offset with this spares V8 a test for overflow at each byte. */
const MAX_FAST_OFFSET = 0x3fffffff;

let encoder: TextEncoder | undefined;
const scratch = /* @__PURE__ */ new Uint8Array(3 * PIECE);
/** The starts of `scratch`, by length: making a view costs more than the copy. */
const starts: Uint8Array[] = [];

/**
 * Makes the writer of a string type whose plain units are 2 to `last`.
 * `fallback` is the reference implementation, which handles any string.
 */
export function textWriter(
  last: number,
  fallback: Write<string>,
): Write<string> {
  function writeAny(bytes: Uint8Array, at: number, value: string): number {
    if (typeof value !== "string") throw expected("a string", value);
    if (value.length < NATIVE_LENGTH || !writeAscii(bytes, at, value)) {
      return fallback(bytes, at, value);
    }
    bytes[at + value.length] = 0;
    return at + value.length + 1;
  }
  // Kept small, so that V8 inlines it for every field of a key.
  return (bytes, at, value) => {
    fast: if (
      typeof value === "string" && value.length < NATIVE_LENGTH &&
      at < MAX_FAST_OFFSET
    ) {
      at &= MAX_FAST_OFFSET;
      const { length } = value;
      const end = at + length;
      // Storing this first lifts the checks of `bytes` out of the loop.
      bytes[end] = 0;
      // Both halves at once: half the turns, and no odd unit left over.
      for (let low = 0, high = length >> 1; high < length; low++, high++) {
        const a = value.charCodeAt(low);
        if (a - 2 >>> 0 > last - 2) break fast;
        bytes[at + low] = a;
        const b = value.charCodeAt(high);
        if (b - 2 >>> 0 > last - 2) break fast;
        bytes[at + high] = b;
      }
      return end + 1;
    }
    return writeAny(bytes, at, value);
  };
}

/** Whether `value` was plain ASCII and has been written. It stores `length` bytes at most. */
function writeAscii(bytes: Uint8Array, at: number, value: string): boolean {
  if (at + value.length > bytes.length) return false;
  if (value.includes("\0") || value.includes("\x01")) return false;
  // Test sandboxes such as jsdom have none. On Deno the global is slow to read.
  if (!encoder && typeof TextEncoder !== "function") return false;
  encoder ??= new TextEncoder();
  for (let done = 0; done < value.length; done += PIECE) {
    const piece = value.slice(done, done + PIECE);
    const { length } = piece;
    if (encoder.encodeInto(piece, scratch).written !== length) return false;
    bytes.set(starts[length] ??= scratch.subarray(0, length), at + done);
  }
  return true;
}
