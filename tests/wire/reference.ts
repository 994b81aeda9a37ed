// The format, written in the slowest and most obvious way: the reference to which
// the tuned primitives are held. Each gives a plain array of bytes.

import { Buffer } from "node:buffer";

function bigEndian(magnitude) {
  const bytes = [];
  do bytes.unshift(Number(magnitude % 256n)); while ((magnitude /= 256n) > 0n);
  return bytes;
}

export function varuint(value) {
  if (value <= 250) return [value];
  const rest = bigEndian(BigInt(value - 251));
  return [0xfa + rest.length, ...rest];
}

export function varlong(given) {
  const value = BigInt(given);
  if (value >= -118n && value <= 119n) return [Number(value) + 127];
  const rest = bigEndian(value > 0n ? value - 120n : -119n - value);
  const bytes = [0xf6 + rest.length, ...rest];
  return value > 0n ? bytes : bytes.map((byte) => 0xff - byte);
}

function terminated(units, bytesOf) {
  return [...units.flatMap((unit) => unit <= 1 ? [1, unit] : bytesOf(unit)), 0];
}

export function string(value) {
  return terminated(value.split("").map((unit) => unit.charCodeAt(0)), varuint);
}

export function utf8(value) {
  return terminated([...Buffer.from(value)], (byte) => [byte]);
}

export function uuid(value) {
  return [...Buffer.from(value.replaceAll("-", ""), "hex")];
}

export function double(value) {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  if (Number.isNaN(value)) bytes.write("7ff8000000000000", "hex");
  if (bytes[0] >= 0x80) return [...bytes].map((byte) => 0xff - byte);
  return [bytes[0] + 0x80, ...bytes.subarray(1)];
}
