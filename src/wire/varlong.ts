// −118 to 119 is the byte `value + 127`. Above, `f6 + n` and then
// `value - 120` in the fewest big-endian bytes n. Below, the same for
// `-119 - value`, with every byte complemented.
//
// This file serves safe integers, with no BigInt; long.ts serves all 64 bits.
// A `mask` is 0 for a positive value and −1 for a negative one: signs are too
// random to branch on.

import { expected, type Fault } from "./fault.ts";
import { cutShort, type Input, unexpectedByte } from "./input.ts";
import type { Write } from "./output.ts";
import { overlong } from "./varuint.ts";
import { writeWord } from "./words.ts";

/** The least one-byte value. */
export const MIN_SHORT_VARLONG = -118;
/** The greatest one-byte value. */
export const MAX_SHORT_VARLONG = 119;
/** The byte that stands for zero. */
export const VARLONG_ZERO = 127;

/** A longer positive value opens with this plus its count of further bytes. */
const HEADER = 0xf6;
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
  const isNegative = +(value < 0);
  const magnitude = Math.abs(value) - 120 + isNegative;
  if (magnitude < 0) {
    bytes[at] = value + 127;
    return at + 1;
  }
  return writeMagnitude(
    bytes,
    at,
    magnitude / TWO_32 | 0,
    magnitude | 0,
    0 - isNegative,
  );
}

/** Writes a longer varlong from the two words of its magnitude. */
export function writeMagnitude(
  bytes: Uint8Array,
  at: number,
  high: number,
  low: number,
  mask: number,
): number {
  const top = high || low;
  let shift = 31 - Math.clz32(top | 1) & 24;
  bytes[at] = (shift >> 3) + (high ? 0xfb : 0xf7) ^ mask;
  for (; shift >= 0; shift -= 8) bytes[++at] = top >> shift ^ mask;
  return high ? writeWord(bytes, at + 1, low ^ mask) : at + 1;
}

/** Reads any varlong. Beyond the safe integers, the result is rounded. */
export function readVarlong(input: Input): number {
  const { bytes, at, end } = input;
  if (at >= end) throw cutShort(input);
  const short = (bytes[at] ^ input.flip) - 127;
  input.at = at + 1;
  if (short >= -118 && short <= 119) return short;
  const mask = short >> 31;
  const flip = input.flip ^ (mask & 0xff);
  const stop = endOfLong(input, at, flip);
  let high = 0;
  let low = 0;
  for (let index = at + 1; index < stop; index++) {
    high = high << 8 | low >>> 24;
    low = low << 8 | bytes[index] ^ flip;
  }
  const magnitude = (high >>> 0) * TWO_32 + (low >>> 0);
  input.at = stop;
  return (magnitude + (120 + mask)) * (mask | 1);
}

/** Checks the longer varlong at `at`, whose bytes are XORed with `flip`, and gives its end. */
export function endOfLong(input: Input, at: number, flip: number): number {
  const { bytes } = input;
  const count = (bytes[at] ^ flip) - HEADER;
  if (count > 8) throw unexpectedByte(input, at, "a number");
  if (at + count >= input.end) throw cutShort(input);
  if (bytes[at + 1] === flip && count > 1) throw overlong(at);
  return at + count + 1;
}

/** Makes the writer of the integers from `min` to `max`, both safe. */
export function integerWriter(min: number, max: number): Write<number> {
  return (bytes, at, value) => {
    if (!Number.isInteger(value) || value < min || value > max) {
      throw notInteger(value, min, max);
    }
    return writeVarlong(bytes, at, value);
  };
}

/** Reads a varlong from `min` to `max`, both safe integers. */
export function readInteger(input: Input, min: number, max: number): number {
  const start = input.at;
  const value = readVarlong(input);
  if (value < min || value > max) throw notInteger(value, min, max, start);
  return value;
}
