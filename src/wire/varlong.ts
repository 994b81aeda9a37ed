// −118 to 119 is the byte `value + 127`. Above, `f6 + n` and then
// `value - 120` in the fewest big-endian bytes n. Below, the same for
// `-119 - value`, with every byte complemented.
//
// This file serves safe integers, with no BigInt; int.ts is quicker for the
// commonest, and long.ts serves all 64 bits. A `mask` is 0 for a positive value
// and −1 for a negative one: signs are too random to branch on. The format's
// numbers stand as literals, because V8 inlines by size and reloads exported
// constants.

import { expected, type Fault } from "./fault.ts";
import { cutShort, type Input, unexpectedByte } from "./input.ts";
import { overlong } from "./varuint.ts";
import { writeWord } from "./words.ts";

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

/** The fault for anything but a safe integer. */
export function notSafe(value: unknown): Fault {
  return notInteger(value, -0x1fffffffffffff, 0x1fffffffffffff);
}

/** Checks and writes a safe integer. */
export function writeVarlong(
  bytes: Uint8Array,
  at: number,
  value: number,
): number {
  if (!Number.isSafeInteger(value)) throw notSafe(value);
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
  let shift = (31 - Math.clz32(top | 1)) & ~7;
  bytes[at] = ((high ? 0xfb : 0xf7) + (shift >> 3)) ^ mask;
  for (; shift >= 0; shift -= 8) bytes[++at] = (top >> shift) ^ mask;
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
  const count = (bytes[at] ^ flip) - 0xf6;
  if (count > 8) throw unexpectedByte(input, at, "a number");
  if (at + count >= input.end) throw cutShort(input);
  if (bytes[at + 1] === flip && count > 1) throw overlong(at);
  return at + count + 1;
}

/** Reads a varlong from `min` to `max`, both safe integers. */
export function readInteger(input: Input, min: number, max: number): number {
  const start = input.at;
  const value = readVarlong(input);
  if (value < min || value > max) throw notInteger(value, min, max, start);
  return value;
}
