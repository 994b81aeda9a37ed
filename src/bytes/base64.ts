import { checkOptions, checkString, wrongType } from "./checks.ts";
import { fromCodeUnits } from "./code_units.ts";

/**
 * A dialect of base64. In parsing, an option that is left out accepts both of
 * its forms.
 */
export interface Base64Options {
  /** `"base64"` (the default) ends in `+/`, and `"base64url"` in `-_`. */
  readonly alphabet?: "base64" | "base64url";
  /** Whether `=` fills up the last group of four. The default is true. */
  readonly padding?: boolean;
}

type Alphabet = NonNullable<Base64Options["alphabet"]>;

const DIGITS: Record<Alphabet, string> = {
  base64: "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
  base64url: "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_",
};

/** For each alphabet in use, the value of each ASCII code, or -1. */
const values: Partial<Record<Alphabet, Int8Array>> = {};

function digitsOf(alphabet: Alphabet): string {
  if (Object.hasOwn(DIGITS, alphabet)) return DIGITS[alphabet];
  throw wrongType("choose an alphabet", '"base64" or "base64url"', alphabet);
}

/** Returns the bytes as base64. */
export function toBase64(
  bytes: Uint8Array,
  options: Base64Options = {},
): string {
  checkOptions("write base64", options);
  const { alphabet = "base64", padding = true } = options;
  const digits: string = digitsOf(alphabet);
  const native: { toBase64?(options: object): string } = bytes as object;
  if (native.toBase64) {
    return native.toBase64({ alphabet, omitPadding: !padding });
  }

  const units: Uint8Array = new Uint8Array(Math.ceil(bytes.length * 4 / 3));
  // In a short last group, reads past the end count as zero and writes past the
  // end are dropped.
  for (let from: number = 0, to: number = 0; from < bytes.length; from += 3) {
    const group: number = (bytes[from] << 16) | (bytes[from + 1] << 8) |
      bytes[from + 2];
    for (let shift: number = 18; shift >= 0; shift -= 6) {
      units[to++] = digits.charCodeAt((group >> shift) & 63);
    }
  }
  return fromCodeUnits(units) + (padding ? paddingAfter(units.length) : "");
}

/**
 * Parses base64. White space, mixed alphabets, wrong padding and stray bits in
 * the last digit throw a `SyntaxError` that names the place.
 */
export function fromBase64(
  text: string,
  options: Base64Options = {},
): Uint8Array<ArrayBuffer> {
  checkString("parse base64", text);
  checkOptions("parse base64", options);
  const alphabet: Alphabet = options.alphabet ??
    (text.includes("-") || text.includes("_") ? "base64url" : "base64");
  const digits: string = digitsOf(alphabet);
  let count: number = text.length;
  while (text[count - 1] === "=") count--;

  const body: string = text.slice(0, count);
  const bytes: Uint8Array<ArrayBuffer> = parseNatively(body, alphabet) ??
    parsePortably(body, alphabet);
  const spareBits: number = count * 6 % 8;
  if (
    spareBits === 6 || digits.indexOf(body.slice(-1)) % (1 << spareBits) !== 0
  ) {
    throw malformed(
      `the digit at index ${count - 1} does not end a whole byte`,
    );
  }
  const expected: string = (options.padding ?? count < text.length)
    ? paddingAfter(count)
    : "";
  if (text.length - count !== expected.length) {
    const wanted: string = expected
      ? `the padding "${expected}"`
      : "no padding";
    throw malformed(`expected ${wanted} at index ${count}`);
  }
  return bytes;
}

function parseNatively(
  body: string,
  alphabet: Alphabet,
): Uint8Array<ArrayBuffer> | undefined {
  const native: {
    fromBase64?(text: string, options: object): Uint8Array<ArrayBuffer>;
  } = Uint8Array as object;
  // The native parser skips white space and names no place, so faults go to the
  // portable one.
  try {
    return native.fromBase64 && !/\s/.test(body)
      ? native.fromBase64(body, { alphabet })
      : undefined;
  } catch {
    return undefined;
  }
}

function parsePortably(
  body: string,
  alphabet: Alphabet,
): Uint8Array<ArrayBuffer> {
  const table: Int8Array = values[alphabet] ??= Int8Array.from(
    { length: 128 },
    (_: unknown, code: number): number =>
      DIGITS[alphabet].indexOf(String.fromCharCode(code)),
  );
  const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(
    Math.floor(body.length * 3 / 4),
  );
  let bits: number = 0;
  let bitCount: number = 0;
  for (let from: number = 0, to: number = 0; from < body.length; from++) {
    const value: number = table[body.charCodeAt(from)] ?? -1;
    if (value < 0) {
      throw malformed(
        `unexpected ${JSON.stringify(body[from])} at index ${from}`,
      );
    }
    bits = (bits << 6) | value;
    bitCount += 6;
    if (bitCount >= 8) bytes[to++] = bits >> (bitCount -= 8);
  }
  return bytes;
}

function paddingAfter(digitCount: number): string {
  return "=".repeat(-digitCount & 3);
}

function malformed(finding: string): SyntaxError {
  return new SyntaxError(`Cannot parse base64: ${finding}`);
}
