// −118 to 119 is the byte `value + 127`. Above, `f6 + n` and then
// `value - 120` in the fewest big-endian bytes n. Below, the same for
// `-119 - value`, with every byte complemented.
//
// This file serves safe integers, with no BigInt; long.ts serves all 64 bits.
// A `mask` is 0 for a positive value and −1 for a negative one: signs are too
// random to branch on.

import { expected, type Fault } from "./fault.ts";
import { type Input, readByte, take, unexpectedByte } from "./input.ts";
import { overlong } from "./varuint.ts";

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

/** Writes a safe integer. It is small, so that engines inline it and never box `value`. */
export function writeVarlong(
  bytes: Uint8Array,
  at: number,
  value: number,
): number {
  return writeWords(bytes, at, Math.floor(value / TWO_32) | 0, value | 0);
}

/** Writes the 64-bit integer that has these two signed words. */
export function writeWords(
  bytes: Uint8Array,
  at: number,
  high: number,
  low: number,
): number {
  const mask = high >> 31;
  // The magnitude is `value - 120`, or `~value - 118`.
  const unsigned = (low ^ mask) >>> 0;
  const bias = 120 + 2 * mask;
  high ^= mask;
  if (unsigned < bias && high-- === 0) {
    bytes[at] = low + 127;
    return at + 1;
  }
  low = unsigned - bias | 0;
  const count = high === 0
    ? (39 - Math.clz32(low | 1)) >> 3
    : (71 - Math.clz32(high)) >> 3;
  bytes[at] = (HEADER + count) ^ mask;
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
  const short = first - VARLONG_ZERO;
  if (short >= MIN_SHORT_VARLONG && short <= MAX_SHORT_VARLONG) return short;
  const { bytes } = input;
  const mask = short >> 31;
  const flip = input.flip ^ (mask & 0xff);
  let magnitude = 0;
  for (let at = takeMagnitude(input, first, flip); at < input.at; at++) {
    magnitude = magnitude * 256 + (bytes[at] ^ flip);
  }
  return (magnitude + (120 + mask)) * (mask | 1);
}

/** Passes over the bytes that follow `first`, just read, and returns their start. */
export function takeMagnitude(
  input: Input,
  first: number,
  flip: number,
): number {
  const count = (first ^ flip ^ input.flip) - HEADER;
  if (count > 8) throw unexpectedByte(input, input.at - 1, "a number");
  const start = take(input, count);
  if (count > 1 && input.bytes[start] === flip) throw overlong(start - 1);
  return start;
}

/** Reads a varlong from `min` to `max`, both safe integers. */
export function readInteger(input: Input, min: number, max: number): number {
  const start = input.at;
  const value = readVarlong(input);
  if (value < min || value > max) throw notInteger(value, min, max, start);
  return value;
}
