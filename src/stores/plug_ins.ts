// Typed keys for people who keep their own client code.

import { isBytes } from "../bytes/view.ts";
import type { Encoding } from "../encoding/encoding.ts";
import { ownBytes } from "../wire/allocate.ts";
import { isBound } from "./span.ts";

/** The option `keyEncoder` of the `lmdb` package. */
export interface LmdbKeyEncoder<K> {
  /** Writes a key at `start`, and returns the offset after it. */
  writeKey(key: unknown, target: Uint8Array, start: number): number;
  /** Reads the key from `start` to `end`. */
  readKey(source: Uint8Array, start: number, end: number): K;
}

/** The option `keyEncoding` of abstract-level. */
export interface LevelEncoding<K> {
  /** Level keeps its encodings by name. */
  readonly name: string;
  /** Keys are `Uint8Array`s. */
  readonly format: "view";
  /** The bytes of a key, or of a bound from `levelRange`. */
  encode(key: K | Uint8Array): Uint8Array;
  /** The key of these bytes. */
  decode(bytes: Uint8Array): K;
}

const NO_BOUND: Uint8Array = /* @__PURE__ */ new Uint8Array();

/** Whether `key` is bytes to pass on as they are, and no value of `encoding`. */
function isRaw(encoding: Encoding<unknown>, key: unknown): key is Uint8Array {
  return isBytes(key) && (encoding.valueType !== "Uint8Array" || isBound(key));
}

/**
 * Makes lmdb take and return the values of `encoding` as keys. Its range calls
 * also take what `lmdbRange` returns.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { IntEncoding } from "@ordkey/ordkey";
 * import { lmdbKeyEncoder, lmdbRange } from "@ordkey/ordkey/stores";
 * import { open } from "lmdb";
 *
 * const Year = new IntEncoding();
 * const db = open({ keyEncoder: lmdbKeyEncoder(Year) }); // temporary
 * await Promise.all([db.put(-44, "Caesar"), db.put(1969, "Apollo")]);
 * assert.deepEqual([...db.getKeys(lmdbRange(Year.getKeyRange({ lt: 0 })))], [-44]);
 * await db.close();
 * ```
 */
export function lmdbKeyEncoder<K>(encoding: Encoding<K>): LmdbKeyEncoder<K> {
  let defaultStart: unknown;
  return {
    writeKey(key, target, start) {
      // Where a range has no bound, lmdb passes the byte 05, and would skip lesser keys.
      defaultStart ??= (this as { defaultBeginningKey?: unknown } | undefined)
        ?.defaultBeginningKey;
      if (key === defaultStart && key) {
        return put(NO_BOUND, target, start);
      }
      if (!isRaw(encoding, key)) {
        return encoding.encodeInto(key as K, target, start);
      }
      const isDefault = key.length === 1 && key[0] === 5 && "readUInt8" in key;
      return put(isDefault ? NO_BOUND : key, target, start);
    },
    readKey: (source, start, end) => encoding.decode(source, start, end),
  };
}

function put(bytes: Uint8Array, target: Uint8Array, start: number): number {
  target.set(bytes, start);
  return start + bytes.length;
}

let levelEncodings = 0;

/**
 * Makes a Level database take and return the values of `encoding` as keys. Its
 * iterators also take the bounds that `levelRange` returns.
 */
export function levelEncoding<K>(encoding: Encoding<K>): LevelEncoding<K> {
  return {
    name: `ordkey-${++levelEncodings}`,
    format: "view",
    encode: (key) =>
      ownBytes(isRaw(encoding, key) ? key : encoding.encode(key as K)),
    decode: (bytes) => encoding.decode(bytes),
  };
}
