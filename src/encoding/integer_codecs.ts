import type { Input } from "../wire/input.ts";
import { readInt, readLarge, writeInt, writeSafe } from "../wire/int.ts";
import { checkLong, readLong, writeLong } from "../wire/long.ts";
import { notInteger, readInteger } from "../wire/varlong.ts";
import { MAX_VARUINT, readVaruint, writeVaruint } from "../wire/varuint.ts";
import type { Codec } from "./codec.ts";
import { parseInteger } from "./text/integer.ts";

/** Java's cast to an integer of `bits`: integers wrap, and floats saturate first. */
export function castInteger(value: number | bigint, bits: number): bigint {
  if (typeof value === "number") {
    const limit = 1n << (bits > 32 ? 63n : 31n);
    value = value >= limit
      ? limit - 1n
      : value < -limit
      ? -limit
      : BigInt(Math.trunc(value || 0));
  }
  return BigInt.asIntN(bits, value);
}

/** Orders values that `<` orders as their keys. */
export function compareNaturally<T>(a: T, b: T): number {
  return a === b ? 0 : a < b ? -1 : 1;
}

function integer(
  name: string,
  min: number,
  max: number,
  castBits: number,
  write: Codec<number>["write"],
  read: Codec<number>["read"],
): Codec<number> {
  return {
    fingerprint: name,
    hasPrefix0x00: min === 0,
    valueType: "number",
    sortsNaturally: true,
    zero: 0,
    cast: (value) => Number(castInteger(value, castBits)),
    write,
    read,
    skip: read,
    compare: (a, b) => a < b ? -1 : a > b ? 1 : 0,
    format: String,
    parse: (text) => checkInteger(Number(parseInteger(text)), min, max),
  };
}

function checkInteger(value: number, min: number, max: number): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw notInteger(value, min, max);
}

function narrow(
  name: string,
  min: number,
  max: number,
  castBits: number,
): Codec<number> {
  return integer(
    name,
    min,
    max,
    castBits,
    (bytes, at, value) => writeInt(bytes, at, checkInteger(value, min, max)),
    (input) => readInteger(input, min, max),
  );
}

/** The spec type `byte`. */
export const byte: Codec<number> = /* @__PURE__ */ narrow(
  "byte",
  -0x80,
  0x7f,
  8,
);

/** The spec type `short`. */
export const short: Codec<number> = /* @__PURE__ */ narrow(
  "short",
  -0x8000,
  0x7fff,
  16,
);

/** The spec type `int`. */
export const int: Codec<number> = /* @__PURE__ */ integer(
  "int",
  -0x80000000,
  0x7fffffff,
  32,
  writeInt,
  readInt,
);

function readAnySafe(input: Input): number {
  return readInteger(input, -0x1fffffffffffff, 0x1fffffffffffff);
}

/** The spec type `int53`. */
export const int53: Codec<number> = /* @__PURE__ */ integer(
  "int53",
  -0x1fffffffffffff,
  0x1fffffffffffff,
  64,
  writeSafe,
  (input) => readLarge(input, readAnySafe),
);

/** The spec type `uint`. */
export const uint: Codec<number> = /* @__PURE__ */ integer(
  "uint",
  0,
  MAX_VARUINT,
  32,
  (bytes, at, value) =>
    writeVaruint(bytes, at, checkInteger(value, 0, MAX_VARUINT)),
  (input) => readVaruint(input),
);

/** The spec type `long`. */
export const long: Codec<bigint> = {
  fingerprint: "long",
  valueType: "bigint",
  sortsNaturally: true,
  zero: 0n,
  cast: (value) => castInteger(value, 64),
  write: writeLong,
  read: readLong,
  skip: readLong,
  compare: compareNaturally,
  format: String,
  parse: (text) => checkLong(parseInteger(text)),
};
