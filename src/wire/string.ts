// Each UTF-16 unit as a varuint, with 0 and 1 escaped, then `00`.

import { END, ESCAPE, readEnd, readEscaped } from "./escape.ts";
import { expected } from "./fault.ts";
import type { Input } from "./input.ts";
import { readRun } from "./read_run.ts";
import { readVaruint, writeVaruint } from "./varuint.ts";
import { writeRun } from "./write_run.ts";

/** The greatest unit whose varuint is one byte. */
const LAST_PLAIN = 250;

/** Writes any string, lone surrogates included. */
export function writeString(
  bytes: Uint8Array,
  at: number,
  value: string,
): number {
  if (typeof value !== "string") throw expected("a string", value);
  const done = writeRun(bytes, at, value, LAST_PLAIN);
  at += done;
  if (done < value.length) at = writeUnits(bytes, at, value, done);
  bytes[at] = END;
  return at + 1;
}

function writeUnits(
  bytes: Uint8Array,
  at: number,
  value: string,
  from: number,
): number {
  for (let index = from; index < value.length; index++) {
    const unit = value.charCodeAt(index);
    if (unit <= ESCAPE) bytes[at++] = ESCAPE;
    at = writeVaruint(bytes, at, unit);
  }
  return at;
}

/** Reads a string. */
export function readString(input: Input): string {
  const text = readRun(input, LAST_PLAIN);
  return readEnd(input) ? text : readUnits(input, text);
}

function readUnits(input: Input, text: string): string {
  do {
    const unit = readVaruint(input, 0xffff);
    text += String.fromCharCode(unit === ESCAPE ? readEscaped(input) : unit);
    text += readRun(input, LAST_PLAIN);
  } while (!readEnd(input));
  return text;
}
