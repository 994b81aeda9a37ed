// Most text is "plain": each unit is stored as the one byte of its value.

import { expected } from "./fault.ts";
import type { Write } from "./output.ts";

/** From this length on, `TextEncoder` (80 ns a call) beats a loop (1.2 ns a unit). */
const NATIVE_LENGTH = 64;

let encoder: TextEncoder | undefined;

/**
 * Makes the writer of a string type whose plain units are 2 to `last`.
 * `writePlainly` is its twin, which handles any string.
 */
export function textWriter(
  last: number,
  writePlainly: Write<string>,
): Write<string> {
  function writeAny(bytes: Uint8Array, at: number, value: string): number {
    if (typeof value !== "string") throw expected("a string", value);
    if (value.length < NATIVE_LENGTH || !writeAscii(bytes, at, value)) {
      return writePlainly(bytes, at, value);
    }
    bytes[at + value.length] = 0;
    return at + value.length + 1;
  }
  // Kept small, so that V8 inlines it for every field of a key.
  return (bytes, at, value) => {
    quick: if (typeof value === "string" && value.length < NATIVE_LENGTH) {
      const end = at + value.length;
      bytes[end] = 0;
      for (let index = 0; index < value.length; index++) {
        const unit = value.charCodeAt(index);
        if (unit < 2 || unit > last) break quick;
        bytes[at + index] = unit;
      }
      return end + 1;
    }
    return writeAny(bytes, at, value);
  };
}

/** Whether `value` was plain ASCII and has been written. It stores `length` bytes at most. */
function writeAscii(bytes: Uint8Array, at: number, value: string): boolean {
  const { length } = value;
  if (at + length > bytes.length) return false;
  if (value.includes("\0") || value.includes("\x01")) return false;
  try {
    const room = bytes.subarray(at, at + length);
    return (encoder ??= new TextEncoder()).encodeInto(value, room).read ===
      length;
  } catch {
    // Browsers refuse to write into shared or resizable memory.
    return false;
  }
}
