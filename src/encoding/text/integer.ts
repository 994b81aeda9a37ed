import { expected } from "../../wire/fault.ts";

/** Reads a decimal or hexadecimal integer of at most `maxDigits` characters. */
export function parseInteger(text: string, maxDigits = 64): bigint {
  const [matched, sign, digits] = /^([+-]?)(0x[\da-f]+|\d*)/i.exec(text)!;
  if (digits === "" || matched !== text) {
    throw expected("an integer", text, matched.length);
  }
  if (digits.length > maxDigits) {
    throw expected(`at most ${maxDigits} digits`, text);
  }
  return sign === "-" ? -BigInt(digits) : BigInt(digits);
}
