// A converter changes the values, and no byte.

import type { Codec } from "../codec.ts";
import {
  type Converter,
  converterInfo,
  formatConverted,
  parseConverted,
  readConverted,
  toStored,
} from "../converter.ts";
import { fingerprint } from "./fingerprint.ts";
import { wrap } from "./wrap.ts";

/**
 * The values that `converter` stores through `stored`. `identity` tells it from
 * other converters, and `name` is the value type unless it declares one.
 */
export function convertedCodec<T, Stored>(
  stored: Codec<Stored>,
  converter: Converter<T, NonNullable<Stored>>,
  identity: string | number,
  name: string,
): Codec<T> {
  const { write, compare } = stored;
  const store = (value: T): Stored => toStored(converter, value);
  const wrapped: Codec<unknown> = wrap(
    stored,
    (stored) => convertedCodec(stored, converter, identity, name),
  );
  return {
    ...wrapped as Codec<T>,
    layout: { kind: "converted", inner: stored },
    fingerprint: fingerprint("converted", identity, stored.fingerprint),
    inner: converterInfo(converter, name),
    write: (bytes, at, value) => write(bytes, at, store(value)),
    read: (input) => readConverted(input, stored, converter),
    compare: (a, b) => compare(store(a), store(b)),
    format: (value) => formatConverted(value, stored, converter),
    parse: (text) => parseConverted(text, stored, converter),
  };
}
