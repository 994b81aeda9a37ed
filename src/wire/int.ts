// Varlongs of 32 bits, the commonest kind, in integer arithmetic alone.
// varlong.ts has the format, and takes over for anything unusual.

import type { Input } from "./input.ts";
import { notInteger, readInteger } from "./varlong.ts";

const MIN_INT = -0x80000000;
const MAX_INT = 0x7fffffff;

function notInt(value: unknown): unknown {
  return notInteger(value, MIN_INT, MAX_INT);
}

/** Checks and writes an integer of 32 bits. */
export function writeInt(bytes: Uint8Array, at: number, value: number): number {
  if (typeof value !== "number" || (value | 0) !== value) throw notInt(value);
  const mask = value >> 31;
  // `value - 120`, or `~value - 118`.
  const magnitude = (value ^ mask) - 120 - 2 * mask;
  if (magnitude < 0) {
    bytes[at] = value + 127;
    return at + 1;
  }
  let shift = (31 - Math.clz32(magnitude | 1)) & ~7;
  bytes[at] = (0xf7 + (shift >> 3)) ^ mask;
  for (; shift >= 0; shift -= 8) bytes[++at] = (magnitude >> shift) ^ mask;
  return at + 1;
}

/** Reads an integer of 32 bits. */
export function readInt(input: Input): number {
  const { bytes, at, flip } = input;
  const first = bytes[at] ^ flip;
  const mask = (first - 127) >> 31;
  const count = (first ^ (mask & 0xff)) - 0xf6;
  if (count <= 0) {
    if (at < input.end) {
      input.at = at + 1;
      return first - 127;
    }
  } else if (count < 4 && at + count < input.end) {
    const bits = flip ^ (mask & 0xff);
    let magnitude = bytes[at + 1] ^ bits;
    if (magnitude !== 0 || count === 1) {
      for (let index = 2; index <= count; index++) {
        magnitude = magnitude << 8 | (bytes[at + index] ^ bits);
      }
      input.at = at + count + 1;
      return (magnitude + 120 + 2 * mask) ^ mask;
    }
  }
  return readAnyInt(input);
}

function readAnyInt(input: Input): number {
  return readInteger(input, MIN_INT, MAX_INT);
}
