// A UUID's 16 bytes, high half first. Java compares each half as a signed
// number, so its form has `signFlip` 0x80 XORed into the first byte of each.

import { expected } from "./fault.ts";
import { type Input, take } from "./input.ts";

const UUID_LENGTH = 36;
const DASH = 0x2d;
const UUID_DIGITS = "0123456789abcdef";

/** Where each group of four digits starts in the text. */
const PLACES = [0, 4, 9, 14, 19, 24, 28, 32];

// Tables, because a branch between digits and letters is mispredicted half the time.
const DIGIT_VALUES = /* @__PURE__ */ Int8Array.from(
  { length: 0x80 },
  (_, unit) => UUID_DIGITS.indexOf(String.fromCharCode(unit).toLowerCase()),
);
const FIRST = /* @__PURE__ */ digitTable(4);
const SECOND = /* @__PURE__ */ digitTable(0);

/** For each byte, the unit of the digit that starts at bit `shift`. */
function digitTable(shift: number): Uint8Array {
  return new Uint8Array(256).map((_, byte) =>
    UUID_DIGITS.charCodeAt(byte >> shift & 0xf)
  );
}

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
  // Any store before the loop lifts the checks of `bytes` out of it.
  bytes[at] = 0;
  for (let group = 0; group < 8; group++) {
    const place = PLACES[group];
    const a = value.charCodeAt(place), b = value.charCodeAt(place + 1);
    const c = value.charCodeAt(place + 2), d = value.charCodeAt(place + 3);
    const bits = DIGIT_VALUES[a & 0x7f] << 12 | DIGIT_VALUES[b & 0x7f] << 8 |
      DIGIT_VALUES[c & 0x7f] << 4 | DIGIT_VALUES[d & 0x7f];
    if (bits < 0 || (a | b | c | d) > 0x7f) throw notUuid(value);
    bytes[at + 2 * group] = bits >> 8;
    bytes[at + 2 * group + 1] = bits;
  }
  if (signFlip) {
    bytes[at] ^= signFlip;
    bytes[at + 8] ^= signFlip;
  }
  return at + 16;
}

/** Reads a UUID, in lower case. One call makes it in two thirds of a loop's time. */
// deno-fmt-ignore
export function readUuid(input: Input, signFlip: number): string {
  const { bytes, flip } = input;
  const at = take(input, 16);
  const sign = flip ^ signFlip;
  const a = bytes[at] ^ sign, b = bytes[at + 1] ^ flip;
  const c = bytes[at + 2] ^ flip, d = bytes[at + 3] ^ flip;
  const e = bytes[at + 4] ^ flip, f = bytes[at + 5] ^ flip;
  const g = bytes[at + 6] ^ flip, h = bytes[at + 7] ^ flip;
  const i = bytes[at + 8] ^ sign, j = bytes[at + 9] ^ flip;
  const k = bytes[at + 10] ^ flip, l = bytes[at + 11] ^ flip;
  const m = bytes[at + 12] ^ flip, n = bytes[at + 13] ^ flip;
  const o = bytes[at + 14] ^ flip, p = bytes[at + 15] ^ flip;
  return String.fromCharCode(
    FIRST[a], SECOND[a], FIRST[b], SECOND[b],
    FIRST[c], SECOND[c], FIRST[d], SECOND[d], DASH,
    FIRST[e], SECOND[e], FIRST[f], SECOND[f], DASH,
    FIRST[g], SECOND[g], FIRST[h], SECOND[h], DASH,
    FIRST[i], SECOND[i], FIRST[j], SECOND[j], DASH,
    FIRST[k], SECOND[k], FIRST[l], SECOND[l],
    FIRST[m], SECOND[m], FIRST[n], SECOND[n],
    FIRST[o], SECOND[o], FIRST[p], SECOND[p],
  );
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
