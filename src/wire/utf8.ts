// A string's UTF-8, with 0 and 1 escaped, then `00`.

import { END, ESCAPE, readEscaped } from "./escape.ts";
import { Fault } from "./fault.ts";
import { type Input, readByte } from "./input.ts";
import type { Write } from "./output.ts";
import { textReader } from "./text_reader.ts";
import { textWriter } from "./text_writer.ts";

/** The greatest unit whose UTF-8 is one byte. */
export const LAST_ASCII = 0x7f;
/** The least code point that needs 1, 2 and 3 continuation bytes. */
const LEAST = [0, 0x80, 0x800, 0x10000];

function isSurrogate(point: number): boolean {
  return point >= 0xd800 && point <= 0xdfff;
}

function writeCodePoints(
  bytes: Uint8Array,
  at: number,
  value: string,
): number {
  for (let index = 0; index < value.length; index++) {
    const unit = value.charCodeAt(index);
    if (unit < 0x80) {
      if (unit <= ESCAPE) bytes[at++] = ESCAPE;
      bytes[at++] = unit;
      continue;
    }
    const point = value.codePointAt(index)!;
    if (isSurrogate(point)) {
      throw new Fault(`the string has a lone surrogate at index ${index}`);
    }
    if (point > 0xffff) index++;
    const more = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[at++] = 0xff80 >> more | point >> 6 * more;
    for (let shift = 6 * more - 6; shift >= 0; shift -= 6) {
      bytes[at++] = 0x80 | point >> shift & 0x3f;
    }
  }
  bytes[at] = END;
  return at + 1;
}

function readCharacter(input: Input): string {
  const first = readByte(input);
  return first < 0x80
    ? String.fromCharCode(first === ESCAPE ? readEscaped(input) : first)
    : String.fromCodePoint(readCodePoint(input, first));
}

function readCodePoint(input: Input, first: number): number {
  const start = input.at - 1;
  const more = Math.clz32(~first << 24) - 1;
  let valid = more >= 1 && more <= 3;
  let point = first & 0x3f >> more;
  for (let count = 0; valid && count < more; count++) {
    const byte = readByte(input);
    valid = byte >> 6 === 0b10;
    point = point << 6 | byte & 0x3f;
  }
  if (!valid || point < LEAST[more] || point > 0x10ffff || isSurrogate(point)) {
    throw new Fault("the bytes are not UTF-8", start);
  }
  return point;
}

/** Writes a string that has no lone surrogate. */
export const writeUtf8: Write<string> = /* @__PURE__ */ textWriter(
  LAST_ASCII,
  writeCodePoints,
);

/** Reads a string, refusing malformed UTF-8. */
export const readUtf8: (input: Input) => string = /* @__PURE__ */ textReader(
  LAST_ASCII,
  readCharacter,
);

/** Orders strings by code point, as their UTF-8 sorts. */
export function compareUtf8(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) {
      return a.codePointAt(index)! - b.codePointAt(index)!;
    }
  }
  return a.length - b.length;
}
