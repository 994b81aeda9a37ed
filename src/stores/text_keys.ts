// Keys for stores that take only strings: unpadded base32hex (RFC 4648) in lower
// case, which sorts as the bytes do.

import { checkString } from "../bytes/checks.ts";
import { fromCodeUnits } from "../bytes/code_units.ts";
import { checkKey, type KeyRange } from "../encoding/key_range.ts";
import type { KeyBytes } from "../wire/allocate.ts";
import { spanOf } from "./span.ts";

/** The texts from `start` up to, but not including, `end`. */
export interface TextRange {
  /** The least text in the range; empty if there is no lower bound. */
  start: string;
  /** The least text above the range; absent if there is no upper bound. */
  end?: string;
}

const DIGITS = "0123456789abcdefghijklmnopqrstuv";

/**
 * The text of a key.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { IntEncoding } from "@ordkey/ordkey";
 * import { keyFromText, keyToText } from "@ordkey/ordkey/stores";
 *
 * const int = new IntEncoding();
 * assert.ok(keyToText(int.encode(9)) < keyToText(int.encode(10)));
 * assert.equal(int.decode(keyFromText("h4")), 10);
 * ```
 */
export function keyToText(key: Uint8Array | ArrayBuffer): string {
  const bytes = checkKey(key);
  const units = new Uint8Array(Math.ceil(bytes.length * 8 / 5));
  for (let index = 0; index < units.length; index++) {
    const at = index * 5 >> 3;
    const pair = bytes[at] << 8 | (bytes[at + 1] ?? 0);
    units[index] = DIGITS.charCodeAt(pair >> 11 - index * 5 % 8 & 31);
  }
  return fromCodeUnits(units);
}

/** The key that `keyToText` gave this text. Any other text throws a `SyntaxError`. */
export function keyFromText(text: string): KeyBytes {
  checkString("read a key's text", text);
  const bytes = new Uint8Array(text.length * 5 >> 3);
  let bits = 0;
  let count = 0;
  for (let index = 0, at = 0; index < text.length; index++) {
    const digit = DIGITS.indexOf(text[index]);
    if (digit < 0) {
      throw badText(
        `unexpected ${JSON.stringify(text[index])} at index ${index}`,
      );
    }
    bits = bits << 5 | digit;
    if ((count += 5) < 8) continue;
    bytes[at++] = bits >> (count -= 8);
    bits &= (1 << count) - 1;
  }
  if (count >= 5 || bits !== 0) {
    throw badText("it does not end on a whole byte");
  }
  return bytes;
}

function badText(reason: string): SyntaxError {
  return new SyntaxError(`Cannot read a key's text: ${reason}`);
}

/** The texts of the keys in `range`. */
export function textRange(range: KeyRange): TextRange {
  spanOf(range);
  const { start, end } = range;
  return { start: keyToText(start), ...end && { end: keyToText(end) } };
}
