// IEEE 754 bits, big-endian. A negative number has every bit flipped and any
// other only its sign bit, which makes the bytes sort as the numbers do.

import { expected, Fault } from "./fault.ts";
import { type Input, take } from "./input.ts";
import { HIGH, LOW, wordAt, words, writeWord } from "./words.ts";

const floats = /* @__PURE__ */ (() => new Float32Array(words.buffer))();
const doubles = /* @__PURE__ */ (() => new Float64Array(words.buffer))();

const SIGN = 1 << 31;
/** The positive quiet NaN, which stands for every NaN. */
const FLOAT_NAN = 0x7fc00000;
const DOUBLE_NAN_HIGH = 0x7ff80000;

function strayNaN(start: number): Fault {
  return new Fault("the bytes are a NaN other than the canonical one", start);
}

/** Writes a number, rounded to 32 bits. */
export function writeFloat(
  bytes: Uint8Array,
  at: number,
  value: number,
): number {
  if (typeof value !== "number") throw expected("a number", value);
  floats[0] = value;
  const bits = Number.isNaN(value) ? FLOAT_NAN : words[0];
  return writeWord(bytes, at, bits ^ (bits >> 31 | SIGN));
}

/** Reads a 32-bit float. */
export function readFloat(input: Input): number {
  const start = take(input, 4);
  const stored = wordAt(input, start);
  const bits = words[0] = stored ^ (~stored >> 31 | SIGN);
  const value = floats[0];
  if (Number.isNaN(value) && bits !== FLOAT_NAN) throw strayNaN(start);
  return value;
}

/** Writes a number. */
export function writeDouble(
  bytes: Uint8Array,
  at: number,
  value: number,
): number {
  if (typeof value !== "number") throw expected("a number", value);
  doubles[0] = value;
  let high = words[HIGH];
  let low = words[LOW];
  if (Number.isNaN(value)) {
    high = DOUBLE_NAN_HIGH;
    low = 0;
  }
  const mask = high >> 31;
  writeWord(bytes, at, high ^ (mask | SIGN));
  return writeWord(bytes, at + 4, low ^ mask);
}

/** Reads a 64-bit float. */
export function readDouble(input: Input): number {
  const start = take(input, 8);
  const stored = wordAt(input, start);
  const mask = ~stored >> 31;
  const high = words[HIGH] = stored ^ (mask | SIGN);
  const low = words[LOW] = wordAt(input, start + 4) ^ mask;
  const value = doubles[0];
  if (Number.isNaN(value) && (high !== DOUBLE_NAN_HIGH || low !== 0)) {
    throw strayNaN(start);
  }
  return value;
}

/** Orders numbers as their bytes: −0 below 0, and NaN above everything. */
export function compareFloats(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  if (a === b) return +Object.is(b, -0) - +Object.is(a, -0);
  return +Number.isNaN(a) - +Number.isNaN(b);
}
