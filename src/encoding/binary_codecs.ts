import { compareBytes } from "../bytes/compare.ts";
import { fromHex, toHex } from "../bytes/hex.ts";
import {
  checkBytes,
  readBytes,
  readRaw,
  skipBytes,
  writeBytes,
} from "../wire/bytes.ts";
import { expected } from "../wire/fault.ts";
import { take } from "../wire/input.ts";
import { checked, writeRaw } from "../wire/output.ts";
import { compareUuids, readUuid, writeUuid } from "../wire/uuid.ts";
import type { Codec } from "./codec.ts";
import { withoutTerminator } from "./string_codecs.ts";

/** The greatest `n` in `bytes(n)`. */
export const MAX_FIXED_BYTES = 65_536;

/** Reads bytes from their hexadecimal text. */
export function parseHex(text: string): Uint8Array {
  const stray = text.search(/[^\da-f]/i);
  if (stray >= 0 || text.length % 2 === 1) {
    throw expected(
      "pairs of hexadecimal digits",
      text,
      stray < 0 ? text.length : stray,
    );
  }
  return fromHex(text);
}

/** The spec type `bytes`. */
export const bytes: Codec<Uint8Array> = {
  fingerprint: "bytes",
  hasPrefix0x00: true,
  hasPrefix0xff: true,
  valueType: "Uint8Array",
  prefixKeys: withoutTerminator,
  write: writeBytes,
  read: readBytes,
  skip: skipBytes,
  compare: compareBytes,
  format: (value) => toHex(value),
  parse: parseHex,
};

/** The spec type `bytes(size)`. */
export function fixedBytes(size: number): Codec<Uint8Array> {
  return {
    ...bytes,
    fingerprint: `bytes(${size})`,
    fixedWidth: size,
    prefixKeys(start) {
      const given = checkBytes(start);
      const padded = new Uint8Array(Math.max(size, given.length));
      padded.set(given);
      return [[padded, size - given.length]];
    },
    write: (target, at, value) => writeRaw(target, at, checkBytes(value, size)),
    read: (input) => readRaw(input, size),
    skip: (input) => take(input, size),
    parse: (text) => checkBytes(parseHex(text), size),
  };
}

/** A UUID with `signFlip` XORed into the first byte of each half. */
export function uuidCodec(
  name: string,
  signFlip: number,
  compare: (a: string, b: string) => number,
): Codec<string> {
  const write = (target: Uint8Array, at: number, value: string): number =>
    writeUuid(target, at, value, signFlip);
  return {
    fingerprint: name,
    hasPrefix0x00: true,
    hasPrefix0xff: true,
    fixedWidth: 16,
    valueType: "string",
    sortsNaturally: signFlip === 0,
    write,
    read: (input) => readUuid(input, signFlip),
    skip: (input) => take(input, 16),
    compare,
    format: (value) => value.toLowerCase(),
    parse: (text) => checked(write, text).toLowerCase(),
  };
}

/** The spec type `uuid`. */
export const uuid: Codec<string> = /* @__PURE__ */ uuidCodec(
  "uuid",
  0,
  compareUuids,
);
