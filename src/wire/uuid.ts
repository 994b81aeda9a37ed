// A UUID's 16 bytes, high half first. Java compares each half as a signed
// number, so its form has `signFlip` 0x80 XORed into the first byte of each.

import { expected } from "./fault.ts";
import { type Input, take } from "./input.ts";

const UUID_LENGTH = 36;
const DASH = 0x2d;
const DIGITS = "0123456789abcdef";

/** Where each byte's two digits stand in the text. */
const PLACES = [0, 2, 4, 6, 9, 11, 14, 16, 19, 21, 24, 26, 28, 30, 32, 34];

// Tables, because a branch between digits and letters is mispredicted half the time.
const DIGIT_VALUES = /* @__PURE__ */ Int8Array.from(
  { length: 0x80 },
  (_, unit) => DIGITS.indexOf(String.fromCharCode(unit).toLowerCase()),
);
const DIGIT_UNITS = /* @__PURE__ */ Uint8Array.from(
  DIGITS,
  (digit) => digit.charCodeAt(0),
);

/** The text being built. Its dashes stay. */
const units = /* @__PURE__ */ Array.from({ length: UUID_LENGTH }, () => DASH);

function hasShape(value: string): boolean {
  return typeof value === "string" && value.length === UUID_LENGTH &&
    value.charCodeAt(8) === DASH && value.charCodeAt(13) === DASH &&
    value.charCodeAt(18) === DASH && value.charCodeAt(23) === DASH;
}

function notUuid(value: unknown): unknown {
  return expected("a UUID of 8-4-4-4-12 hexadecimal digits", value);
}

/** Writes a UUID given in either letter case. */
export function writeUuid(
  bytes: Uint8Array,
  at: number,
  value: string,
  signFlip: number,
): number {
  if (!hasShape(value)) throw notUuid(value);
  for (let index = 0; index < 16; index++) {
    const place = PLACES[index];
    const high = value.charCodeAt(place);
    const low = value.charCodeAt(place + 1);
    const byte = (high | low) < 0x80
      ? DIGIT_VALUES[high] << 4 | DIGIT_VALUES[low]
      : -1;
    if (byte < 0) throw notUuid(value);
    bytes[at + index] = byte;
  }
  if (signFlip) {
    bytes[at] ^= signFlip;
    bytes[at + 8] ^= signFlip;
  }
  return at + 16;
}

/** Reads a UUID, in lower case. */
export function readUuid(input: Input, signFlip: number): string {
  const { bytes, flip } = input;
  const start = take(input, 16);
  for (let index = 0; index < 16; index++) {
    const byte = bytes[start + index] ^ flip ^ (index & 7 ? 0 : signFlip);
    const place = PLACES[index];
    units[place] = DIGIT_UNITS[byte >> 4];
    units[place + 1] = DIGIT_UNITS[byte & 0xf];
  }
  return String.fromCharCode.apply(null, units);
}

/** Orders valid UUIDs as their lower-case texts. */
export function compareUuids(a: string, b: string): number {
  for (let index = 0; index < UUID_LENGTH; index++) {
    // This bit is set in lower-case letters, digits and the dash.
    const order = (a.charCodeAt(index) | 0x20) - (b.charCodeAt(index) | 0x20);
    if (order !== 0) return order;
  }
  return 0;
}
