import { textCodecs } from "../bytes/text_codecs.ts";
import { isBytes } from "../bytes/view.ts";
import { Encoding, originalDecode } from "../encoding/encoding.ts";
import { DecodeError } from "../encoding/errors.ts";
import { writeOwned } from "../wire/allocate.ts";
import { describe } from "../wire/fault.ts";
import { type Decode, viewBytes } from "./page.ts";

/** Turns a table's values into bytes and back. Every `Encoding` is one. */
export interface ValueCodec<V> {
  /** The bytes of `value`, which must not change afterwards. */
  encode(value: V): Uint8Array;
  /** The value of `bytes`. */
  decode(bytes: Uint8Array): V;
}

/** The `decode` functions that keep nothing of their bytes, each as a `Decode`. */
const borrowers = /* @__PURE__ */ new WeakMap<object, Decode<unknown>>();

function markAsBorrower(decode: (bytes: Uint8Array) => unknown): void {
  borrowers.set(
    decode,
    (bytes, start, end) => decode(bytes.subarray(start, end)),
  );
}

/**
 * Decodes with `codec` from borrowed bytes. A user's own `decode` has no such
 * form: it may keep its bytes, or count on the client's `Buffer`.
 */
export function inPlaceDecoder<V>(codec: ValueCodec<V>): Decode<V> | undefined {
  if (!(codec instanceof Encoding)) {
    return borrowers.get(codec.decode) as Decode<V> | undefined;
  }
  const own = originalDecode<V>(codec);
  return codec.decode === own ? own : undefined;
}

/** Decodes the keys or the values of a page with `codec`. */
export function decoderOf<V>(codec: ValueCodec<V>): Decode<V> {
  return inPlaceDecoder(codec) ??
    ((bytes, start, end) => codec.decode(viewBytes(bytes, start, end)));
}

/**
 * Values as JSON in UTF-8, by the rules of `JSON.stringify`, except that a `Map`
 * or a `Set` is refused. What is read is not checked against `V`.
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
  const write = (bytes: Uint8Array, at: number, text: string): number => {
    const { read, written } = encoder.encodeInto(text, bytes);
    return at + (read === text.length ? written : encoder.encode(text).length);
  };
  const codec = {
    encode(value: V): Uint8Array {
      const text: string | undefined = JSON.stringify(value);
      if (text === undefined) {
        throw new TypeError(`Cannot encode ${describe(value)} as JSON`);
      }
      if (text.includes("{}")) JSON.stringify(value, refuseLoss);
      return text.length > MAX_SHORT_TEXT
        ? encoder.encode(text)
        : writeOwned(write, text);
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
  markAsBorrower(codec.decode);
  return codec;
}

/** Up to here, a copy out of scratch space beats `TextEncoder.encode`. */
const MAX_SHORT_TEXT = 1024;

function refuseLoss(name: string, value: unknown): unknown {
  if (!/^\[object (Map|Set)\]$/.test(Object.prototype.toString.call(value))) {
    return value;
  }
  const place = name === "" ? "" : ` at ${JSON.stringify(name)}`;
  throw new TypeError(
    `Cannot encode ${
      describe(value)
    }${place} as JSON: it would be stored as {}`,
  );
}

/** Values as raw bytes. They are copied both ways, so you can reuse your buffer. */
export function bytesCodec(): ValueCodec<Uint8Array> {
  const copy = (bytes: Uint8Array): Uint8Array => {
    if (isBytes(bytes)) return new Uint8Array(bytes);
    throw new TypeError(
      `Cannot encode a value: expected a Uint8Array, got ${describe(bytes)}`,
    );
  };
  markAsBorrower(copy);
  return { encode: copy, decode: copy };
}
