// Varlongs of all 64 bits. Every BigInt operation allocates, so the arithmetic
// is done on two 32-bit words.

import { expected, Fault } from "./fault.ts";
import { type Input, readByte } from "./input.ts";
import { endOfLong, writeMagnitude } from "./varlong.ts";
import { HIGH, LOW, words } from "./words.ts";

const MIN_ONE_BYTE = -118;
const MAX_ONE_BYTE = 119;
/** The byte that stands for zero. */
const ZERO = 127;

const longs = /* @__PURE__ */ (() => new BigInt64Array(words.buffer))();

/** What a varlong's magnitude lacks of `value`, or of `~value` if negative. */
function bias(mask: number): number {
  return mask === 0 ? MAX_ONE_BYTE + 1 : -MIN_ONE_BYTE;
}

/** Returns `value` if it is a bigint of 64 bits. */
export function checkLong(value: unknown): bigint {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) {
    return value;
  }
  throw expected("a bigint from -2^63 to 2^63-1", value);
}

/** Writes a bigint of 64 bits. */
export function writeLong(
  bytes: Uint8Array,
  at: number,
  value: bigint,
): number {
  longs[0] = checkLong(value);
  const mask = words[HIGH] >> 31;
  let high = words[HIGH] ^ mask;
  const low = ((words[LOW] ^ mask) >>> 0) - bias(mask);
  if (low < 0 && high-- === 0) {
    bytes[at] = words[LOW] + ZERO;
    return at + 1;
  }
  return writeMagnitude(bytes, at, high, low | 0, mask);
}

/** Reads a bigint of 64 bits. */
export function readLong(input: Input): bigint {
  const start = input.at;
  const first = readByte(input);
  const short = first - ZERO;
  const mask = short >> 31;
  if (short >= MIN_ONE_BYTE && short <= MAX_ONE_BYTE) {
    words[HIGH] = mask;
    words[LOW] = short;
    return longs[0];
  }
  const { bytes } = input;
  const flip = input.flip ^ (mask & 0xff);
  let high = 0;
  let low = 0;
  input.at = endOfLong(input, start, flip);
  for (let at = start + 1; at < input.at; at++) {
    high = high << 8 | low >>> 24;
    low = low << 8 | bytes[at] ^ flip;
  }
  const sum = (low >>> 0) + bias(mask);
  const top = (high >>> 0) + (sum > 0xffffffff ? 1 : 0);
  if (top > 0x7fffffff) throw new Fault("the number exceeds 64 bits", start);
  words[HIGH] = top ^ mask;
  words[LOW] = sum ^ mask;
  return longs[0];
}
