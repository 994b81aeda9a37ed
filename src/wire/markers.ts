// The bytes around values: prefixes, nulls, array elements and direction.

import { type Input, peekByte, unexpectedByte } from "./input.ts";

/** The byte that stands for null. */
export const NULL = 0xff;
/** The byte that ends an array. */
export const ARRAY_END = 0x00;
/** Comes before a value that might be mistaken for one of the two above. */
export const PRESENT = 0x01;

/** Writes the constant bytes that open every key of an encoding. */
export function writePrefix(
  bytes: Uint8Array,
  at: number,
  prefix: readonly number[],
): number {
  for (let index = 0; index < prefix.length; index++) {
    bytes[at++] = prefix[index];
  }
  return at;
}

/** Reads the constant bytes that open every key of an encoding. */
export function readPrefix(input: Input, prefix: readonly number[]): void {
  for (let index = 0; index < prefix.length; index++) {
    if (peekByte(input) !== prefix[index]) {
      throw unexpectedByte(input, input.at, "this encoding's prefix");
    }
    input.at++;
  }
}

/** Reads a null, or else up to the value, which is `marked` with `01` or not. */
export function readNull(input: Input, marked: boolean): boolean {
  return readAbsent(input, NULL, marked);
}

/** Reads an array's end, or else up to the element, `marked` with `01` or not. */
export function readArrayEnd(input: Input, marked: boolean): boolean {
  return readAbsent(input, ARRAY_END, marked);
}

function readAbsent(input: Input, absent: number, marked: boolean): boolean {
  const byte = peekByte(input);
  if (byte !== absent) {
    if (!marked) return false;
    if (byte !== PRESENT) throw unexpectedByte(input, input.at, "a marker");
  }
  input.at++;
  return byte === absent;
}

/** Complements the bytes just written, which reverses their order. */
export function invert(bytes: Uint8Array, start: number, end: number): void {
  // A key that does not fit is of no use, whatever its bytes.
  if (end > bytes.length) return;
  for (let index = start; index < end; index++) bytes[index] ^= 0xff;
}
