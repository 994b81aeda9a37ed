// Each UTF-16 unit as a varuint, with 0 and 1 escaped, then `00`.

import { END, ESCAPE, readEscaped } from "./escape.ts";
import { expected } from "./fault.ts";
import type { Input } from "./input.ts";
import { FIRST_LONG_VARUINT, readVaruint, writeVaruint } from "./varuint.ts";

/** Writes any string, lone surrogates included. */
export function writeString(
  bytes: Uint8Array,
  at: number,
  value: string,
): number {
  if (typeof value !== "string") throw expected("a string", value);
  for (let index = 0; index < value.length; index++) {
    const unit = value.charCodeAt(index);
    if (unit > ESCAPE && unit < FIRST_LONG_VARUINT) {
      bytes[at++] = unit;
    } else {
      if (unit <= ESCAPE) bytes[at++] = ESCAPE;
      at = writeVaruint(bytes, at, unit);
    }
  }
  bytes[at] = END;
  return at + 1;
}

/** Reads a string. */
export function readString(input: Input): string {
  let text = "";
  while (true) {
    const unit = readVaruint(input, 0xffff);
    if (unit === END) return text;
    text += String.fromCharCode(unit === ESCAPE ? readEscaped(input) : unit);
  }
}
