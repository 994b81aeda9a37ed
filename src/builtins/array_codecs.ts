// The bodies of Java's eight primitive arrays. They sort and print as any other
// array does, but half of them are packed more tightly.

import { checkArray } from "../encoding/checks.ts";
import type { Codec, PrefixKey } from "../encoding/codec.ts";
import { byte, int, long, short } from "../encoding/integer_codecs.ts";
import { boolean, char, double, float } from "../encoding/scalar_codecs.ts";
import { arrayCodec } from "../encoding/layouts/mod.ts";
import { within } from "../wire/fault.ts";
import { type Input, readByte, take, unexpectedByte } from "../wire/input.ts";
import { type Write, writeRaw } from "../wire/output.ts";
import { readString, writeString } from "../wire/string.ts";
import { withBase64Text } from "./array_text.ts";

/**
 * An array of `element` in a layout of its own. `write` is given only values
 * that the plain array accepts.
 */
function packed<T>(
  element: Codec<T>,
  write: Write<T[]>,
  read: (input: Input) => T[],
): Codec<T[]> {
  const plain = arrayCodec(element);
  const nowhere = new Uint8Array();
  return {
    ...plain,
    layout: undefined,
    fingerprint: `${element.fingerprint}-array`,
    write(bytes, at, value) {
      plain.write(nowhere, 0, value);
      return write(bytes, at, value);
    },
    read,
    skip: read,
  };
}

/** The elements, then zero bytes: the place of a NaN that is never written. */
function floats(element: Codec<number>): Codec<number[]> {
  const end = new Uint8Array(element.fixedWidth!);
  const readEnd = (input: Input): boolean => {
    const start = take(input, end.length);
    const found = end.every((_, index) =>
      input.bytes[start + index] === input.flip
    );
    if (!found) input.at = start;
    return found;
  };
  const write: Write<number[]> = (bytes, at, value) => {
    for (const item of value) at = element.write(bytes, at, item);
    return writeRaw(bytes, at, end);
  };
  const read = (input: Input): number[] => {
    const value: number[] = [];
    try {
      while (!readEnd(input)) value.push(element.read(input));
    } catch (error) {
      throw within(error, value.length);
    }
    return value;
  };
  return {
    ...packed(element, write, read),
    hasPrefix0xff: true,
    prefixKeys: (start) => [[start, end.length]],
  };
}

const FALSE_BITS = 0b01;
const TRUE_BITS = 0b10;

/** Two bits each from the top of a byte, then `00` bits to a byte's end. */
function writeBooleans(
  bytes: Uint8Array,
  at: number,
  value: boolean[],
): number {
  let bits = 0;
  for (let index = 0; index < value.length; index++) {
    bits |= (value[index] ? TRUE_BITS : FALSE_BITS) << 6 - 2 * (index % 4);
    if (index % 4 === 3) {
      bytes[at++] = bits;
      bits = 0;
    }
  }
  bytes[at] = bits;
  return at + 1;
}

function readBooleans(input: Input): boolean[] {
  const value: boolean[] = [];
  while (true) {
    let rest = readByte(input);
    for (let count = 0; count < 4; count++, rest = rest << 2 & 0xff) {
      if (rest === 0) return value;
      const bits = rest >> 6;
      if (bits !== FALSE_BITS && bits !== TRUE_BITS) {
        throw unexpectedByte(input, input.at - 1, "packed booleans");
      }
      value.push(bits === TRUE_BITS);
    }
  }
}

/** The last byte is shared with what follows, up to all of its bits being true. */
function booleanPrefixKeys(start: unknown): PrefixKey[] {
  checkArray(start);
  const given = start as boolean[];
  const filling = [true, true, true].slice(0, -given.length & 3);
  const last: PrefixKey = [[...given, ...filling], 1];
  return filling.length === 0 ? [last] : [[given, 0], last];
}

/** The body of `boolean[]`. */
export const booleanArray: Codec<boolean[]> = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ packed(boolean, writeBooleans, readBooleans),
  { prefixKeys: booleanPrefixKeys },
);

/** The body of `char[]`, which is that of a string. */
export const charArray: Codec<string[]> = /* @__PURE__ */ packed(
  char,
  (bytes, at, value) => writeString(bytes, at, value.join("")),
  (input) => readString(input).split(""),
);

/** The body of `byte[]`. */
export const byteArray: Codec<number[]> = /* @__PURE__ */ withBase64Text(
  /* @__PURE__ */ arrayCodec(byte),
  "Int8",
);

/** The body of `short[]`. */
export const shortArray: Codec<number[]> = /* @__PURE__ */ withBase64Text(
  /* @__PURE__ */ arrayCodec(short),
  "Int16",
);

/** The body of `int[]`. */
export const intArray: Codec<number[]> = /* @__PURE__ */ withBase64Text(
  /* @__PURE__ */ arrayCodec(int),
  "Int32",
);

/** The body of `long[]`. */
export const longArray: Codec<bigint[]> = /* @__PURE__ */ withBase64Text(
  /* @__PURE__ */ arrayCodec(long),
  "BigInt64",
);

/** The body of `float[]`. */
export const floatArray: Codec<number[]> = /* @__PURE__ */ withBase64Text(
  /* @__PURE__ */ floats(float),
  "Float32",
);

/** The body of `double[]`. */
export const doubleArray: Codec<number[]> = /* @__PURE__ */ withBase64Text(
  /* @__PURE__ */ floats(double),
  "Float64",
);
