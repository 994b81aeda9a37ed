import { expected, Fault } from "../wire/fault.ts";
import {
  compareFloats,
  readDouble,
  readFloat,
  writeDouble,
  writeFloat,
} from "../wire/float.ts";
import { type Input, readByte, unexpectedByte } from "../wire/input.ts";
import { readLarge, writeSafe } from "../wire/int.ts";
import { readLong } from "../wire/long.ts";
import { readVarlong } from "../wire/varlong.ts";
import type { Codec } from "./codec.ts";
import { formatDate, parseDate } from "./text/date.ts";
import { escapeChar, unescapeText } from "./text/escape.ts";
import {
  formatDouble,
  formatFloat,
  parseDouble,
  parseFloat32,
} from "./text/float.ts";
import { castInteger, compareNaturally } from "./integer_codecs.ts";

function readBoolean(input: Input): boolean {
  const byte = readByte(input);
  if (byte > 1) throw unexpectedByte(input, input.at - 1, "a boolean");
  return byte === 1;
}

/** The spec type `boolean`. */
export const boolean: Codec<boolean> = {
  fingerprint: "boolean",
  hasPrefix0x00: true,
  fixedWidth: 1,
  valueType: "boolean",
  sortsNaturally: true,
  zero: false,
  cast: (value) => Number(value) !== 0,
  write(bytes, at, value) {
    if (typeof value !== "boolean") throw expected("a boolean", value);
    bytes[at] = value ? 1 : 0;
    return at + 1;
  },
  read: readBoolean,
  skip: readBoolean,
  compare: (a, b) => +a - +b,
  format: String,
  parse(text) {
    if (!/^(true|false)$/i.test(text)) throw expected("true or false", text);
    return text.toLowerCase() === "true";
  },
};

function checkChar(value: unknown): string {
  if (typeof value === "string" && value.length === 1) return value;
  throw expected("a string of one UTF-16 unit", value);
}

function readChar(input: Input): string {
  return String.fromCharCode(readByte(input) << 8 | readByte(input));
}

/** The spec type `char`. */
export const char: Codec<string> = {
  fingerprint: "char",
  hasPrefix0x00: true,
  hasPrefix0xff: true,
  fixedWidth: 2,
  valueType: "string",
  sortsNaturally: true,
  zero: "\0",
  cast: (value) => String.fromCharCode(Number(castInteger(value, 16))),
  write(bytes, at, value) {
    const unit = checkChar(value).charCodeAt(0);
    bytes[at] = unit >> 8;
    bytes[at + 1] = unit;
    return at + 2;
  },
  read: readChar,
  skip: readChar,
  compare: compareNaturally,
  format: escapeChar,
  parse: (text) => checkChar(unescapeText(text)),
};

/** The spec type `float`. */
export const float: Codec<number> = {
  fingerprint: "float",
  hasPrefix0x00: true,
  hasPrefix0xff: true,
  fixedWidth: 4,
  valueType: "number",
  sortsNaturally: true,
  zero: 0,
  // Through text, a long is rounded once; through a double it would be twice.
  cast: (value) =>
    typeof value === "bigint" ? parseFloat32(`${value}`) : Math.fround(value),
  write: writeFloat,
  read: readFloat,
  skip: readFloat,
  compare: (a, b) => compareFloats(Math.fround(a), Math.fround(b)),
  format: formatFloat,
  parse: parseFloat32,
};

/** The spec type `double`. */
export const double: Codec<number> = {
  fingerprint: "double",
  hasPrefix0x00: true,
  hasPrefix0xff: true,
  fixedWidth: 8,
  valueType: "number",
  sortsNaturally: true,
  zero: 0,
  cast: Number,
  write: writeDouble,
  read: readDouble,
  skip: readDouble,
  compare: compareFloats,
  format: formatDouble,
  parse: parseDouble,
};

/** The most milliseconds that a `Date` can lie from 1970. */
const MAX_TIME = 8.64e15;

/** Unlike `instanceof`, this knows the Dates of other realms, and no fakes. */
function timeOf(value: Date): number {
  let time: number;
  try {
    time = Date.prototype.getTime.call(value);
  } catch {
    throw expected("a valid Date", value);
  }
  if (Number.isNaN(time)) {
    throw new Fault("expected a valid Date, got an invalid one");
  }
  return time;
}

/** The spec type `date`. */
export const date: Codec<Date> = {
  fingerprint: "date",
  valueType: "Date",
  sortsNaturally: true,
  write: (bytes, at, value) => writeSafe(bytes, at, timeOf(value)),
  read(input) {
    const start = input.at;
    const time = readLarge(input, readVarlong);
    if (Math.abs(time) > MAX_TIME) {
      throw new Fault("the time is beyond what a Date can hold", start);
    }
    return new Date(time);
  },
  skip: readLong,
  compare: (a, b) => a.getTime() - b.getTime(),
  format: formatDate,
  parse: parseDate,
};
