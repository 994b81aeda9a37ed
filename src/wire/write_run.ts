// The quick ways to write a string whose units are all "plain": each stored as
// the one byte of its value.

import { isPlain } from "./escape.ts";

/** From this length on, `TextEncoder` (80 ns a call) beats a loop (1.2 ns a unit). */
const NATIVE_RUN = 64;

let encoder: TextEncoder | undefined;

/** Writes the units from 2 to `last` that open `value`, and returns their count. */
export function writeRun(
  bytes: Uint8Array,
  at: number,
  value: string,
  last: number,
): number {
  const { length } = value;
  if (length >= NATIVE_RUN && writeAscii(bytes, at, value)) return length;
  for (let index = 0; index < length; index++) {
    const unit = value.charCodeAt(index);
    if (!isPlain(unit, last)) return index;
    bytes[at + index | 0] = unit;
  }
  return length;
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
