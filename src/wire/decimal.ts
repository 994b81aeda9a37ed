// Zero is `02` and its scale as a varuint. Any other decimal is `03`, the power
// of ten of its first digit as a varlong, and its digits as nibbles `digit + 1`,
// ended by a zero nibble. A negative one is `01`, with the power negated and
// the digit bytes complemented.

import { expected, Fault } from "./fault.ts";
import { type Input, readByte, unexpectedByte } from "./input.ts";
import { readVarlong, writeVarlong } from "./varlong.ts";
import { readVaruint, writeVaruint } from "./varuint.ts";

const NEGATIVE = 0x01;
const ZERO = 0x02;
const POSITIVE = 0x03;
/** Turns the code of the character "0" into the nibble 1. */
const NIBBLE_BIAS = 0x2f;

/** The number `sign × digits × 10^-scale`. A power of ten is never expanded. */
export interface Decimal {
  readonly sign: number;
  /** With no leading zero, so empty for zero. */
  readonly digits: string;
  readonly scale: number;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?/;

function checkScale(scale: number, offset = 0): number {
  if (scale === (scale | 0)) return scale;
  throw new Fault("the decimal's scale exceeds 32 bits", offset);
}

/** Takes a decimal's text apart. */
export function parseDecimal(text: unknown): Decimal {
  const match = typeof text === "string" ? DECIMAL.exec(text) : null;
  if (!match || match[0] !== text) {
    const wanted = 'a decimal as a string, such as "-12.50"';
    throw expected(wanted, text, match?.[0].length);
  }
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+/, "");
  const scale = checkScale(fraction.length - Number(exponent));
  if (digits !== "") return { sign: sign === "-" ? -1 : 1, digits, scale };
  if (scale < 0) throw expected("a zero with no positive exponent", text);
  return { sign: 0, digits, scale };
}

/** A decimal's canonical spelling, which is Java's. */
export function formatDecimal(decimal: Decimal): string {
  const { scale } = decimal;
  const sign = decimal.sign < 0 ? "-" : "";
  const digits = decimal.digits || "0";
  const power = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && power >= -6) {
    const padded = digits.padStart(scale + 1, "0");
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  const fraction = digits.length > 1 ? "." + digits.slice(1) : "";
  return `${sign}${digits[0]}${fraction}E${power > 0 ? "+" : ""}${power}`;
}

/** Writes a decimal given as text. */
export function writeDecimal(
  bytes: Uint8Array,
  at: number,
  value: string,
): number {
  const { sign, digits, scale } = parseDecimal(value);
  bytes[at++] = ZERO + sign;
  if (sign === 0) return writeVaruint(bytes, at, scale);
  at = writeVarlong(bytes, at, sign * (digits.length - 1 - scale));
  const nibble = (index: number): number =>
    index < digits.length ? digits.charCodeAt(index) - NIBBLE_BIAS : 0;
  for (let index = 0; index <= digits.length; index += 2) {
    bytes[at++] = (nibble(index) << 4 | nibble(index + 1)) ^ sign >> 1;
  }
  return at;
}

/** Reads a decimal, in its canonical spelling. */
export function readDecimal(input: Input): string {
  const start = input.at;
  const first = readByte(input);
  if (first < NEGATIVE || first > POSITIVE) {
    throw unexpectedByte(input, start, "a decimal's sign");
  }
  const sign = first - ZERO;
  if (sign === 0) {
    return formatDecimal({ sign, digits: "", scale: readVaruint(input) });
  }
  const power = sign * readVarlong(input);
  const digits = readDigits(input, sign < 0 ? 0xff : 0);
  if (!/^[1-9]/.test(digits)) {
    throw new Fault("the decimal has no first digit", start);
  }
  const scale = checkScale(digits.length - 1 - power, start);
  return formatDecimal({ sign, digits, scale });
}

function readDigits(input: Input, mask: number): string {
  let digits = "";
  while (true) {
    const byte = readByte(input) ^ mask;
    if (byte === 0) return digits;
    const high = byte >> 4;
    const low = byte & 0xf;
    if (high === 0 || high > 10 || low > 10) {
      throw unexpectedByte(input, input.at - 1, "decimal digits");
    }
    digits += high - 1;
    if (low === 0) return digits;
    digits += low - 1;
  }
}

/** Orders decimals by value, and equal ones by scale, away from zero. */
export function compareDecimals(a: string, b: string): number {
  const x = parseDecimal(a);
  const y = parseDecimal(b);
  if (x.sign !== y.sign) return x.sign - y.sign;
  if (x.sign === 0) return x.scale - y.scale;
  const magnitude = (x.digits.length - x.scale) - (y.digits.length - y.scale) ||
    (x.digits < y.digits ? -1 : +(x.digits > y.digits));
  return x.sign < 0 ? 0 - magnitude : magnitude;
}
