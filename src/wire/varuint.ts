// 0 to 250 is that byte. Above, `fa + n` and then `value - 251` in the fewest
// big-endian bytes n.

import { expected, Fault } from "./fault.ts";
import { type Input, readByte, take, unexpectedByte } from "./input.ts";

/** The least value that needs more than one byte. */
const FIRST_LONG_VARUINT = 251;
/** The greatest varuint. */
export const MAX_VARUINT = 0x7fffffff;

/** Writes an integer from 0 to 2³¹−1. */
export function writeVaruint(
  bytes: Uint8Array,
  at: number,
  value: number,
): number {
  if (value < FIRST_LONG_VARUINT) {
    bytes[at] = value;
    return at + 1;
  }
  const rest = value - FIRST_LONG_VARUINT;
  const count = (39 - Math.clz32(rest | 1)) >> 3;
  bytes[at++] = 0xfa + count;
  for (let shift = 8 * count - 8; shift >= 0; shift -= 8) {
    bytes[at++] = rest >> shift;
  }
  return at;
}

/** Reads a varuint of at most `max`. */
export function readVaruint(input: Input, max: number = MAX_VARUINT): number {
  const start = input.at;
  let value = readByte(input);
  if (value >= FIRST_LONG_VARUINT) {
    if (value === 0xff) throw unexpectedByte(input, start, "a number");
    value = readMagnitude(input, value - 0xfa) + FIRST_LONG_VARUINT;
  }
  if (value > max) throw expected(`an integer from 0 to ${max}`, value, start);
  return value;
}

/** Reads the `count` big-endian bytes that follow the first. */
function readMagnitude(input: Input, count: number): number {
  const { bytes, flip } = input;
  let at = take(input, count);
  let magnitude = bytes[at] ^ flip;
  if (magnitude === 0 && count > 1) throw overlong(at - 1);
  while (++at < input.at) magnitude = magnitude * 256 + (bytes[at] ^ flip);
  return magnitude;
}

/** The fault for a number that has a shorter form. */
export function overlong(start: number): Fault {
  return new Fault("the number is not in its shortest form", start);
}
