// A run of strings' units or of bytes ends with `00`. To keep that byte free,
// and the order too, 0 is written `01 00` and 1 is written `01 01`.

import { type Input, readByte, unexpectedByte } from "./input.ts";

/** The byte that ends a run. */
export const END = 0x00;
/** The byte that comes before a 0 or a 1. */
export const ESCAPE = 0x01;

/** The greatest unit that UTF-8 stores as itself. */
export const LAST_ASCII = 0x7f;

/** Whether `unit` is above the two escaped values, and at most `last`. */
export function isPlain(unit: number, last: number): boolean {
  return unit > 1 && unit <= last;
}

/** Reads the 0 or 1 that follows an escape byte. */
export function readEscaped(input: Input): number {
  const byte = readByte(input);
  if (byte > ESCAPE) {
    throw unexpectedByte(input, input.at - 1, "an escaped 0 or 1");
  }
  return byte;
}

/** Reads the byte that ends a run, if that comes next. */
export function readEnd(input: Input): boolean {
  const { at } = input;
  if (at >= input.end || input.bytes[at] !== input.flip) return false;
  input.at = at + 1;
  return true;
}
