// Each UTF-16 unit as a varuint, with 0 and 1 escaped, then `00`.

import { END, ESCAPE, readEscaped } from "./escape.ts";
import type { Input } from "./input.ts";
import type { Write } from "./output.ts";
import { textReader } from "./text_reader.ts";
import { readVaruint, writeVaruint } from "./varuint.ts";
import { textWriter } from "./text_writer.ts";

/** The greatest unit whose varuint is one byte. */
export const LAST_PLAIN = 250;

function writeUnits(
  bytes: Uint8Array,
  at: number,
  value: string,
): number {
  for (let index = 0; index < value.length; index++) {
    const unit = value.charCodeAt(index);
    if (unit <= ESCAPE) bytes[at++] = ESCAPE;
    at = writeVaruint(bytes, at, unit);
  }
  bytes[at] = END;
  return at + 1;
}

function readUnit(input: Input): string {
  const unit = readVaruint(input, 0xffff);
  return String.fromCharCode(unit === ESCAPE ? readEscaped(input) : unit);
}

/** Writes any string, lone surrogates included. */
export const writeString: Write<string> = /* @__PURE__ */ textWriter(
  LAST_PLAIN,
  writeUnits,
);

/** Reads a string. */
export const readString: (input: Input) => string = /* @__PURE__ */ textReader(
  LAST_PLAIN,
  readUnit,
);
