import { checkString } from "./checks.ts";
import { fromCodeUnits } from "./code_units.ts";

const DIGITS: string = "0123456789abcdef";

/** Returns the bytes as lower-case hex. */
export function toHex(bytes: Uint8Array): string {
  const native: { toHex?(): string } = bytes as object;
  if (native.toHex) return native.toHex();
  const units: Uint8Array = new Uint8Array(bytes.length * 2);
  for (let i: number = 0; i < bytes.length; i++) {
    units[2 * i] = DIGITS.charCodeAt(bytes[i] >> 4);
    units[2 * i + 1] = DIGITS.charCodeAt(bytes[i] & 15);
  }
  return fromCodeUnits(units);
}

/**
 * Parses hex in either letter case. Anything else throws a `SyntaxError` that
 * names the place.
 */
export function fromHex(text: string): Uint8Array<ArrayBuffer> {
  checkString("parse hex", text);
  const native: { fromHex?(text: string): Uint8Array<ArrayBuffer> } =
    Uint8Array as object;
  try {
    if (native.fromHex) return native.fromHex(text);
  } catch {
    // The native error names no place. The loop below finds it.
  }
  const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(
    Math.ceil(text.length / 2),
  );
  for (let i: number = 0; i < text.length; i++) {
    bytes[i >> 1] = (bytes[i >> 1] << 4) | digitAt(text, i);
  }
  if (text.length % 2 !== 0) {
    throw new SyntaxError(
      `Cannot parse hex: an odd number of digits (${text.length})`,
    );
  }
  return bytes;
}

function digitAt(text: string, index: number): number {
  const code: number = text.charCodeAt(index);
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower: number = code | 0x20;
  if (lower >= 0x61 && lower <= 0x66) return lower - 0x61 + 10;
  const found: string = JSON.stringify(text[index]);
  throw new SyntaxError(
    `Cannot parse hex: unexpected ${found} at index ${index}`,
  );
}
