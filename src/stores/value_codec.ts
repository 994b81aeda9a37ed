import { textCodecs } from "../bytes/text_codecs.ts";
import { isBytes } from "../bytes/view.ts";
import { DecodeError } from "../encoding/errors.ts";
import { describe } from "../wire/fault.ts";

/** Turns a table's values into bytes and back. Every `Encoding` is one. */
export interface ValueCodec<V> {
  /** The bytes of `value`, which must not change afterwards. */
  encode(value: V): Uint8Array;
  /** The value of `bytes`. */
  decode(bytes: Uint8Array): V;
}

/**
 * Values as JSON in UTF-8, by the rules of `JSON.stringify`. What is read is
 * not checked against `V`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { jsonCodec } from "@ordkey/ordkey/stores";
 *
 * const codec = jsonCodec<{ total: number }>();
 * assert.deepEqual(codec.decode(codec.encode({ total: 5 })), { total: 5 });
 * ```
 */
export function jsonCodec<V = unknown>(): ValueCodec<V> {
  const { TextEncoder, TextDecoder } = textCodecs();
  const encoder = new TextEncoder();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  return {
    encode(value: V): Uint8Array {
      const text: string | undefined = JSON.stringify(value);
      if (text === undefined) {
        throw new TypeError(`Cannot encode ${describe(value)} as JSON`);
      }
      return encoder.encode(text);
    },
    decode(bytes: Uint8Array): V {
      try {
        return JSON.parse(decoder.decode(bytes));
      } catch (cause) {
        const reason = (cause as Error).message;
        throw new DecodeError(`Cannot decode JSON: ${reason}`, {
          reason,
          cause,
        });
      }
    },
  };
}

/** Values as raw bytes. They are copied both ways, so you can reuse your buffer. */
export function bytesCodec(): ValueCodec<Uint8Array> {
  const copy = (bytes: Uint8Array): Uint8Array => {
    if (isBytes(bytes)) return new Uint8Array(bytes);
    throw new TypeError(
      `Cannot encode a value: expected a Uint8Array, got ${describe(bytes)}`,
    );
  };
  return { encode: copy, decode: copy };
}
