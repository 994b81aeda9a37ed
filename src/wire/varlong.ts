// −118 to 119 is the byte `value + 127`. Above, `f6 + n` and then
// `value - 120` in the fewest big-endian bytes n. Below, the same for
// `-119 - value`, with every byte complemented.
//
// This file serves safe integers, with no BigInt; long.ts serves all 64 bits.

import { expected, type Fault } from "./fault.ts";
import { type Input, readByte, unexpectedByte } from "./input.ts";
import { readMagnitude } from "./varuint.ts";

/** The least one-byte value. */
export const MIN_SHORT_VARLONG = -118;
/** The greatest one-byte value. */
export const MAX_SHORT_VARLONG = 119;
/** The byte that stands for zero. */
export const VARLONG_ZERO = 127;
/** A longer positive value opens with this plus its count of further bytes. */
export const VARLONG_HEADER = 0xf6;

const TWO_32 = 0x100000000;

/** The fault for anything but an integer from `min` to `max`. */
export function notInteger(
  value: unknown,
  min: number,
  max: number,
  offset?: number,
): Fault {
  return expected(`an integer from ${min} to ${max}`, value, offset);
}

/** Writes a safe integer. */
export function writeVarlong(
  bytes: Uint8Array,
  at: number,
  value: number,
): number {
  let mask = 0;
  let magnitude = value - (MAX_SHORT_VARLONG + 1);
  if (magnitude < 0) {
    if (value >= MIN_SHORT_VARLONG) {
      bytes[at] = value + VARLONG_ZERO;
      return at + 1;
    }
    mask = -1;
    magnitude = MIN_SHORT_VARLONG - 1 - value;
  }
  return writeMagnitude(bytes, at, magnitude / TWO_32 | 0, magnitude | 0, mask);
}

/** Writes a longer varlong from its magnitude's halves; `mask` is 0 or −1. */
export function writeMagnitude(
  bytes: Uint8Array,
  at: number,
  high: number,
  low: number,
  mask: number,
): number {
  const count = high === 0
    ? (39 - Math.clz32(low | 1)) >> 3
    : (71 - Math.clz32(high)) >> 3;
  bytes[at] = (VARLONG_HEADER + count) ^ mask;
  for (let index = at + count; index > at; index--) {
    bytes[index] = low ^ mask;
    low = low >>> 8 | high << 24;
    high >>>= 8;
  }
  return at + count + 1;
}

/** Reads any varlong. Beyond the safe integers, the result is rounded. */
export function readVarlong(input: Input): number {
  const first = readByte(input);
  const value = first - VARLONG_ZERO;
  if (value >= MIN_SHORT_VARLONG && value <= MAX_SHORT_VARLONG) return value;
  const count = countAfter(input, first);
  return value > 0
    ? readMagnitude(input, count, input.flip) + (MAX_SHORT_VARLONG + 1)
    : MIN_SHORT_VARLONG - 1 - readMagnitude(input, count, input.flip ^ 0xff);
}

/** How many bytes follow `first`, just read, which opens a longer varlong. */
export function countAfter(input: Input, first: number): number {
  const count = (first > VARLONG_ZERO ? first : first ^ 0xff) - VARLONG_HEADER;
  if (count > 8) throw unexpectedByte(input, input.at - 1, "a number");
  return count;
}

/** Reads a varlong from `min` to `max`, both safe integers. */
export function readInteger(input: Input, min: number, max: number): number {
  const start = input.at;
  const value = readVarlong(input);
  if (value < min || value > max) throw notInteger(value, min, max, start);
  return value;
}
