// A UUID's 16 bytes, high half first. Java compares each half as a signed
// number, so its form has `signFlip` 0x80 XORed into the first byte of each.

import { expected } from "./fault.ts";
import { type Input, take } from "./input.ts";

const UUID_LENGTH = 36;
const DASH = 0x2d;
/** Bit n is set if a dash comes before byte n. */
const DASH_BEFORE = 1 << 4 | 1 << 6 | 1 << 8 | 1 << 10;

/** A hexadecimal digit's value, or a negative number. */
function digitValue(unit: number): number {
  if (unit >= 0x30 && unit <= 0x39) return unit - 0x30;
  const lower = unit | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

/** Writes a UUID given in either letter case. */
export function writeUuid(
  bytes: Uint8Array,
  at: number,
  value: string,
  signFlip: number,
): number {
  let valid = typeof value === "string" && value.length === UUID_LENGTH;
  for (let index = 0, from = 0; valid && index < 16; index++) {
    if (DASH_BEFORE >> index & 1) valid = value.charCodeAt(from++) === DASH;
    const byte = digitValue(value.charCodeAt(from++)) << 4 |
      digitValue(value.charCodeAt(from++));
    valid &&= byte >= 0;
    bytes[at + index] = index % 8 === 0 ? byte ^ signFlip : byte;
  }
  if (!valid) throw expected("a UUID of 8-4-4-4-12 hexadecimal digits", value);
  return at + 16;
}

/** Reads a UUID, in lower case. */
export function readUuid(input: Input, signFlip: number): string {
  const start = take(input, 16);
  let text = "";
  for (let index = 0; index < 16; index++) {
    if (DASH_BEFORE >> index & 1) text += "-";
    const byte = input.bytes[start + index] ^ input.flip;
    text += (index % 8 === 0 ? byte ^ signFlip : byte).toString(16).padStart(
      2,
      "0",
    );
  }
  return text;
}
