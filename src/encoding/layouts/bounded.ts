// `min` and `max` refuse values, and change no byte.

import { expected } from "../../wire/fault.ts";
import { type Codec, valueInfoOf } from "../codec.ts";
import { fingerprint } from "./fingerprint.ts";
import { wrap } from "./wrap.ts";

/** The numbers of `inner` from `min` to `max`. */
export function boundedCodec<T extends number | bigint | null>(
  inner: Codec<T>,
  min: number | bigint | undefined,
  max: number | bigint | undefined,
): Codec<T> {
  const { write, read } = inner;
  const isFloat = (valueInfoOf(inner) as Codec<T>).fingerprint === "float";
  return {
    ...wrap(inner, (inner) => boundedCodec(inner, min, max)),
    layout: { kind: "bounded", inner, min, max },
    fingerprint: fingerprint("bounded", `${min}`, `${max}`, inner.fingerprint),
    write(bytes, at, value) {
      at = write(bytes, at, value);
      // It is the rounded float that is stored, and that must be in range.
      checkRange(
        isFloat && value !== null ? Math.fround(value as number) : value,
        min,
        max,
      );
      return at;
    },
    read(input) {
      const start = input.at;
      return checkRange(read(input), min, max, start);
    },
    parse: (text) => checkRange(inner.parse(text), min, max),
  };
}

/** Returns `value` if it is null or lies from `min` to `max`. */
export function checkRange<T extends number | bigint | null>(
  value: T,
  min: number | bigint | undefined,
  max: number | bigint | undefined,
  offset = 0,
): T {
  if (value === null || (value >= (min ?? value) && value <= (max ?? value))) {
    return value;
  }
  const wanted = min === undefined
    ? `at most ${max}`
    : max === undefined
    ? `at least ${min}`
    : `${min} to ${max}`;
  throw expected(wanted, value, offset);
}
