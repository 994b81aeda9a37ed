// Fast paths for varlong.ts, which has the format, for the commonest numbers:
// those of 32 bits, and the "large" ones that times and ids are, which are
// positive and take 5 or 6 bytes. None has a loop, whose end the processor
// would mispredict. They spell out what words.ts offers, because its helpers
// and scratch space slow a whole key by up to 7% on Deno.

import type { Input } from "./input.ts";
import { notInteger, notSafe, readInteger, writeVarlong } from "./varlong.ts";

const doubleBits = /* @__PURE__ */ new DataView(
  /* @__PURE__ */ new ArrayBuffer(8),
);

/** With a class of its own, V8 keeps the field a double and overwrites it. */
const held = /* @__PURE__ */ new class {
  number = 0.5;
}();

function notInt(value: unknown): unknown {
  return notInteger(value, -0x80000000, 0x7fffffff);
}

/** Checks and writes an integer of 32 bits. */
export function writeInt(bytes: Uint8Array, at: number, value: number): number {
  if (typeof value !== "number" || (value | 0) !== value) throw notInt(value);
  const mask = value >> 31;
  // `value - 120`, or `~value - 118`.
  const magnitude = (value ^ mask) - 120 - (mask << 1);
  if (magnitude < 0) {
    bytes[at] = value + 127;
    return at + 1;
  }
  const more = (31 - Math.clz32(magnitude | 1)) >> 3;
  const word = magnitude ^ mask;
  bytes[at] = (0xf7 + more) ^ mask;
  bytes[at + 1] = word >> (more << 3);
  if (more > 0) {
    // The second byte and the last two, which may be stored twice.
    bytes[at + 2] = word >> (more - 1 << 3);
    bytes[at + more] = word >> 8;
    bytes[at + more + 1] = word;
  }
  return at + more + 2;
}

/** Checks and writes a safe integer. */
export function writeSafe(
  bytes: Uint8Array,
  at: number,
  value: number,
): number {
  holdInt53(value);
  return writeHeldInt53(bytes, at);
}

/**
 * The first half of writing an `int53`. V8 boxes a large number that is passed
 * to a function, unless it inlines the call, as it always does one this small.
 */
export function holdInt53(value: number): void {
  if (typeof value !== "number") refuse(value);
  held.number = value;
}

function refuse(value: unknown): never {
  throw notSafe(value);
}

/** The second half: checks and writes the number that was just held. */
export function writeHeldInt53(bytes: Uint8Array, at: number): number {
  const value = held.number;
  if (value >= 2 ** 32 + 120 && value < 2 ** 48) {
    // Adding 2⁵² rounds off any fraction, and leaves the rest in the low bits.
    const shifted = value + (2 ** 52 - 120);
    if (shifted - (2 ** 52 - 120) === value) {
      doubleBits.setFloat64(0, shifted, true);
      const low = doubleBits.getInt32(0, true);
      const high = doubleBits.getInt32(4, true);
      if (value < 2 ** 40 + 120) {
        bytes[at] = 0xfb;
      } else {
        bytes[at] = 0xfc;
        bytes[++at] = high >> 8;
      }
      bytes[at + 1] = high;
      bytes[at + 2] = low >> 24;
      bytes[at + 3] = low >> 16;
      bytes[at + 4] = low >> 8;
      bytes[at + 5] = low;
      return at + 6;
    }
  }
  return writeVarlong(bytes, at, value);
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
    const top = bytes[at + 1] ^ bits;
    if (top !== 0 || count === 1) {
      // The first byte, the middle one and the last, which may be the same.
      const magnitude = top << (count - 1 << 3) |
        (bytes[at + 1 + (count >> 1)] ^ bits) << (count - 1 >> 1 << 3) |
        bytes[at + count] ^ bits;
      input.at = at + count + 1;
      return (magnitude + 120 + (mask << 1)) ^ mask;
    }
  }
  return readAnyInt(input);
}

function readAnyInt(input: Input): number {
  return readInteger(input, -0x80000000, 0x7fffffff);
}

/** Reads a large integer, and leaves anything else to `readOther`. */
export function readLarge(
  input: Input,
  readOther: (input: Input) => number,
): number {
  const { bytes, at, flip } = input;
  const first = bytes[at] ^ flip;
  // A branch, so that the next field need not wait for `first` to be loaded.
  let last = at + 5;
  if (first === 0xfc) last++;
  if (
    first < 0xfb || first > 0xfc || last >= input.end || bytes[at + 1] === flip
  ) {
    return readOther(input);
  }
  let high = bytes[at + 1] ^ flip;
  if (first === 0xfc) high = high << 8 | bytes[at + 2] ^ flip;
  const low =
    (bytes[last - 3] << 24 | bytes[last - 2] << 16 | bytes[last - 1] << 8 |
      bytes[last]) ^ (flip << 24 >> 24);
  input.at = last + 1;
  // With 2⁵² in it, V8 leaves the sum a double, and converts nothing back.
  return (high | 1 << 20) * 2 ** 32 + (low >>> 0) - (2 ** 52 - 120);
}
