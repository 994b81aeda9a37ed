// A run of strings' units or of bytes ends with `00`. To keep that byte free,
// and the order too, 0 is written `01 00` and 1 is written `01 01`.

import { type Input, readByte, unexpectedByte } from "./input.ts";

/** The byte that ends a run. */
export const END = 0x00;
/** The byte that comes before a 0 or a 1. */
export const ESCAPE = 0x01;

/** Reads the 0 or 1 that follows an escape byte. */
export function readEscaped(input: Input): number {
  const byte = readByte(input);
  if (byte > ESCAPE) {
    throw unexpectedByte(input, input.at - 1, "an escaped 0 or 1");
  }
  return byte;
}
