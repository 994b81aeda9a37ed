// Null is `ff`. If a value's key could start with `ff` too, `01` comes first.

import { NULL, PRESENT, readNull } from "../../wire/markers.ts";
import type { Codec } from "../codec.ts";
import { fingerprint } from "./fingerprint.ts";
import { wrap } from "./wrap.ts";

/** `inner?`, where `inner` has no null of its own. */
export function nullableCodec<T>(inner: Codec<T>): Codec<T | null> {
  const { write, read, skip, compare } = inner;
  const marked = !!inner.hasPrefix0xff;
  return {
    ...wrap(inner, nullableCodec),
    layout: { kind: "nullable", inner, marked },
    fingerprint: fingerprint("nullable", inner.fingerprint),
    supportsNull: true,
    hasPrefix0x00: !marked && inner.hasPrefix0x00,
    hasPrefix0xff: true,
    fixedWidth: !marked && inner.fixedWidth === 1 ? 1 : undefined,
    prefix: undefined,
    write(bytes, at, value) {
      if (value === null) {
        bytes[at] = NULL;
        return at + 1;
      }
      if (marked) bytes[at++] = PRESENT;
      return write(bytes, at, value);
    },
    read: (input) => readNull(input, marked) ? null : read(input),
    skip: (input) => readNull(input, marked) || skip(input),
    compare: (a, b) => compareNullable(a, b, compare),
  };
}

/** Orders values of which either may be null, which is above all others. */
export function compareNullable<T>(
  a: T | null,
  b: T | null,
  compare: (a: T, b: T) => number,
): number {
  return a === null || b === null
    ? +(a === null) - +(b === null)
    : compare(a, b);
}
