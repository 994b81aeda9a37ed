// Each byte is complemented.

import type { Input } from "../../wire/input.ts";
import { invert } from "../../wire/markers.ts";
import type { Codec } from "../codec.ts";
import { fingerprint } from "./fingerprint.ts";
import { wrap } from "./wrap.ts";

/** `inner desc`. */
export function descendingCodec<T>(inner: Codec<T>): Codec<T> {
  const { write, compare } = inner;
  return {
    ...wrap(inner, descendingCodec),
    layout: { kind: "descending", inner },
    fingerprint: fingerprint("descending", inner.fingerprint),
    hasPrefix0x00: inner.hasPrefix0xff,
    hasPrefix0xff: inner.hasPrefix0x00,
    descending: !inner.descending,
    prefix: inner.prefix?.map((byte) => byte ^ 0xff),
    write(bytes, at, value) {
      const end = write(bytes, at, value);
      invert(bytes, at, end);
      return end;
    },
    read: flipped(inner.read),
    skip: flipped(inner.skip),
    compare: (a, b) => compare(b, a),
  };
}

/** Makes `step` see each byte complemented. */
export function flipped<R>(step: (input: Input) => R): (input: Input) => R {
  return (input) => {
    input.flip ^= 0xff;
    const result = step(input);
    input.flip ^= 0xff;
    return result;
  };
}
