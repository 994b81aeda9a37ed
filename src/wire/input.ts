import { Fault } from "./fault.ts";

/**
 * A position in the bytes being decoded.
 *
 * @internal
 */
export interface Input {
  /** The bytes, which are only read. */
  readonly bytes: Uint8Array;
  /** The index of the next byte. */
  at: number;
  /** The index at which the key must have ended. */
  readonly end: number;
  /** XORed into each byte read: `0xff` in a descending field, else 0. */
  flip: number;
}

/** The fault for a key that stops in the middle of a value. */
export function cutShort(input: Input): Fault {
  return new Fault("the key is cut short", input.end);
}

/** The fault for a byte that no value has at this place. */
export function unexpectedByte(
  input: Input,
  at: number,
  wanted: string,
): Fault {
  const found = input.bytes[at].toString(16).padStart(2, "0");
  return new Fault(`expected ${wanted}, got the byte ${found}`, at);
}

/** The next byte, which stays unread. */
export function peekByte(input: Input): number {
  if (input.at >= input.end) throw cutShort(input);
  return input.bytes[input.at] ^ input.flip;
}

/** Reads one byte. */
export function readByte(input: Input): number {
  const byte = peekByte(input);
  input.at++;
  return byte;
}

/** Passes over `count` bytes, if there are so many, and returns their start. */
export function take(input: Input, count: number): number {
  const start = input.at;
  if (count > input.end - start) throw cutShort(input);
  input.at = start + count;
  return start;
}
