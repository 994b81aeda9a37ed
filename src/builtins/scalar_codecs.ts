import { uuidCodec } from "../encoding/binary_codecs.ts";
import type { Codec } from "../encoding/codec.ts";
import { compareNaturally } from "../encoding/integer_codecs.ts";
import { parseInteger } from "../encoding/text/integer.ts";
import {
  MAX_INTEGER_BYTES,
  readBigInteger,
  readBitSet,
  writeBigInteger,
  writeBitSet,
} from "../wire/big_integer.ts";
import {
  compareDecimals,
  formatDecimal,
  parseDecimal,
  readDecimal,
  writeDecimal,
} from "../wire/decimal.ts";
import { expected } from "../wire/fault.ts";
import { type Input, peekByte, unexpectedByte } from "../wire/input.ts";
import { checked } from "../wire/output.ts";

/** The spec type `bigint`. */
export const bigint: Codec<bigint> = {
  fingerprint: "bigint",
  valueType: "bigint",
  sortsNaturally: true,
  write: writeBigInteger,
  read: readBigInteger,
  skip: readBigInteger,
  compare: compareNaturally,
  format: String,
  parse(text) {
    const mostDigits = Math.ceil(MAX_INTEGER_BYTES * Math.log10(256));
    return checked(writeBigInteger, parseInteger(text, mostDigits));
  },
};

/** The body of `BitSet`: bit n of the value is member n. */
export const bitSet: Codec<bigint> = {
  fingerprint: "bit-set",
  hasPrefix0x00: true,
  valueType: "bigint",
  sortsNaturally: true,
  write: writeBitSet,
  read: readBitSet,
  skip: readBitSet,
  compare: compareNaturally,
  format(value) {
    const hex = value === 0n ? "" : value.toString(16);
    return `[${hex.length % 2 === 1 ? "0" : ""}${hex}]`;
  },
  parse(text) {
    const [matched, hex, close] = /^(?:\[((?:[\da-f]{2})*)(\])?)?/i.exec(text)!;
    if (!close || matched !== text) {
      const wanted = "hexadecimal bytes in brackets, such as [01ff]";
      throw expected(wanted, text, matched.length);
    }
    return checked(writeBitSet, BigInt("0x0" + hex));
  },
};

function canonicalDecimal(text: string): string {
  return formatDecimal(parseDecimal(text));
}

/** The spec type `decimal`. */
export const decimal: Codec<string> = {
  fingerprint: "decimal",
  valueType: "string",
  write: writeDecimal,
  read: readDecimal,
  skip: readDecimal,
  compare: compareDecimals,
  format: canonicalDecimal,
  parse: canonicalDecimal,
};

/** Where a UUID's low half starts in its text. */
const LOW_HALF = 19;

/** Orders hexadecimal texts of one length as two's complement numbers. */
function compareSigned(a: string, b: string): number {
  return +(b >= "8") - +(a >= "8") ||
    compareNaturally(a.toLowerCase(), b.toLowerCase());
}

/** The spec type `java-uuid`. */
export const javaUuid: Codec<string> = /* @__PURE__ */ uuidCodec(
  "java-uuid",
  0x80,
  (a, b) =>
    compareSigned(a.slice(0, LOW_HALF), b.slice(0, LOW_HALF)) ||
    compareSigned(a.slice(LOW_HALF), b.slice(LOW_HALF)),
);

function refuseValue(value: unknown): never {
  throw expected("null", value);
}

function refuseBytes(input: Input): never {
  peekByte(input);
  throw unexpectedByte(input, input.at, "null");
}

/** The body of `Void`, which has no values. */
export const nothing: Codec<never> = {
  fingerprint: "nothing",
  valueType: "never",
  write: (_bytes, _at, value) => refuseValue(value),
  read: refuseBytes,
  skip: refuseBytes,
  compare: refuseValue,
  format: refuseValue,
  parse: refuseValue,
};
