// Byte arrays: escaped and ended when their length varies, else raw.

import { isBytes } from "../bytes/view.ts";
import { END, ESCAPE, readEscaped } from "./escape.ts";
import { expected, Fault } from "./fault.ts";
import { type Input, readByte, take } from "./input.ts";

/** Returns `value` if it is a `Uint8Array`, of `size` bytes if that is given. */
export function checkBytes(value: unknown, size?: number): Uint8Array {
  if (!isBytes(value)) throw expected("a Uint8Array", value);
  if (size !== undefined && value.length !== size) {
    throw new Fault(`expected ${size} bytes, got ${value.length}`);
  }
  return value;
}

/** Writes bytes of any length. */
export function writeBytes(
  bytes: Uint8Array,
  at: number,
  value: Uint8Array,
): number {
  const { length } = checkBytes(value);
  for (let index = 0; index < length; index++) {
    const byte = value[index];
    if (byte <= ESCAPE) bytes[at++] = ESCAPE;
    bytes[at++] = byte;
  }
  bytes[at] = END;
  return at + 1;
}

/** Passes over escaped bytes, and returns how many they stand for. */
export function skipBytes(input: Input): number {
  for (let count = 0;; count++) {
    const byte = readByte(input);
    if (byte === END) return count;
    if (byte === ESCAPE) readEscaped(input);
  }
}

/** Reads bytes of any length into a new array. */
export function readBytes(input: Input): Uint8Array {
  const { bytes, flip } = input;
  let { at } = input;
  const value = new Uint8Array(skipBytes(input));
  for (let index = 0; index < value.length; index++) {
    if ((bytes[at] ^ flip) === ESCAPE) at++;
    value[index] = bytes[at++] ^ flip;
  }
  return value;
}

/** Reads `size` raw bytes into a new array, once they are known to be there. */
export function readRaw(input: Input, size: number): Uint8Array {
  const { bytes, flip } = input;
  const start = take(input, size);
  const value = new Uint8Array(size);
  for (let index = 0; index < size; index++) {
    value[index] = bytes[start + index] ^ flip;
  }
  return value;
}
