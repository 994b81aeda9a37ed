// Keys as people type and paste them.

import { quote } from "../../codegen/spec/wording.ts";
import { fromHex } from "../../src/bytes/hex.ts";
import { DecodeError } from "../../src/encoding/errors.ts";
import type { Converted } from "./convert_lines.ts";
import { textsOf, UnreadableLine } from "../input/line_text.ts";

const PLAIN = /^[\da-f]+$/i;
/** How programs and databases mark hex: `0x07`, `\x07`, `X'07'`. */
const MARKS = /^x'(.*)'$|(?:^|\s)0x|\\x/gi;

/** Reads hex in either letter case, with or without blanks and marks. */
export function parseKey(text: string): Uint8Array {
  if (text.length % 2 === 0 && PLAIN.test(text)) return fromHex(text);
  const groups: string[] = text.trim().replace(MARKS, " $1").split(/\s+/);
  for (const group of groups) {
    const stray: string | undefined = /[^\da-f]/iu.exec(group)?.[0];
    if (stray === undefined && group.length % 2 === 0) continue;
    const found: string = stray === undefined
      ? `an odd number of digits in ${quote(group)}`
      : quote(stray);
    throw new DecodeError(`Cannot read the key: expected hex, got ${found}`);
  }
  return fromHex(groups.join(""));
}

/** Joins what `show` makes of the key on each line of `batch`. */
export function showKeys(
  batch: Uint8Array,
  show: (key: Uint8Array) => string,
): Converted<string> {
  let output: string = "";
  let lines: number = 0;
  try {
    for (const text of textsOf(batch)) {
      for (const line of text.split("\n").slice(0, -1)) {
        if (line.trim() !== "") output += show(parseKey(line));
        lines++;
      }
    }
  } catch (error) {
    if (!(error instanceof DecodeError || error instanceof UnreadableLine)) {
      throw error;
    }
    return { output, lines, failure: error.message };
  }
  return { output, lines };
}
