// Integers of any size. Hexadecimal text is the way between a bigint and its
// bytes, because it takes linear time in both directions.

import { fromHex, toHex } from "../bytes/hex.ts";
import { readRaw } from "./bytes.ts";
import { expected, Fault } from "./fault.ts";
import type { Input } from "./input.ts";
import { writeRaw } from "./output.ts";
import { readInteger, writeVarlong } from "./varlong.ts";
import { overlong, readVaruint, writeVaruint } from "./varuint.ts";

/** The most bytes in one integer: over 157,000 decimal digits. */
export const MAX_INTEGER_BYTES = 65_536;

/** The bytes of a value that is not negative, with `spareBits` clear on top. */
function bytesOf(value: bigint, spareBits: 0 | 1): Uint8Array {
  if (BigInt.asUintN(8 * MAX_INTEGER_BYTES - spareBits, value) !== value) {
    throw new Fault(`the integer needs more than ${MAX_INTEGER_BYTES} bytes`);
  }
  const hex = value.toString(16);
  if (hex.length % 2 === 1) return fromHex("0" + hex);
  return fromHex(spareBits === 1 && hex[0] >= "8" ? "00" + hex : hex);
}

/** Writes sign × length as a varlong, then the shortest two's complement. */
export function writeBigInteger(
  bytes: Uint8Array,
  at: number,
  value: bigint,
): number {
  if (typeof value !== "bigint") throw expected("a bigint", value);
  if (value === 0n) return writeVarlong(bytes, at, 0);
  const negative = value < 0n;
  const body = negative
    ? bytesOf(~value, 1).map((byte) => ~byte)
    : bytesOf(value, 1);
  at = writeVarlong(bytes, at, negative ? -body.length : body.length);
  return writeRaw(bytes, at, body);
}

/** Reads a signed integer of any size. */
export function readBigInteger(input: Input): bigint {
  const start = input.at;
  const signedSize = readInteger(input, -MAX_INTEGER_BYTES, MAX_INTEGER_BYTES);
  if (signedSize === 0) return 0n;
  const size = Math.abs(signedSize);
  const body = readRaw(input, size);
  const value = BigInt.asIntN(8 * size, BigInt("0x" + toHex(body)));
  if (value < 0n !== signedSize < 0) {
    throw new Fault("the integer's bytes contradict its sign", start);
  }
  if (BigInt.asIntN(8 * size - 8, value) === value) throw overlong(start);
  return value;
}

/** Writes the length as a varuint, then the bytes with no leading zero. */
export function writeBitSet(
  bytes: Uint8Array,
  at: number,
  value: bigint,
): number {
  if (typeof value !== "bigint" || value < 0n) {
    throw expected("a bigint that is not negative", value);
  }
  const body = value === 0n ? [] : bytesOf(value, 0);
  return writeRaw(bytes, writeVaruint(bytes, at, body.length), body);
}

/** Reads an unsigned integer of any size. */
export function readBitSet(input: Input): bigint {
  const start = input.at;
  const body = readRaw(input, readVaruint(input, MAX_INTEGER_BYTES));
  if (body[0] === 0) throw overlong(start);
  return BigInt("0x0" + toHex(body));
}
