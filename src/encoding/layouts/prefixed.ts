// Constant bytes open every key: a number as a `uint`, or a text as a `string`.

import type { Input } from "../../wire/input.ts";
import { readPrefix, writePrefix } from "../../wire/markers.ts";
import { writeString } from "../../wire/string.ts";
import { writeVaruint } from "../../wire/varuint.ts";
import type { Codec } from "../codec.ts";
import { fingerprint } from "./fingerprint.ts";
import { wrap } from "./wrap.ts";

/** The bytes of a spec's `prefix`. */
export function prefixBytes(prefix: number | string): number[] {
  // No number takes more than 5 bytes, and no unit of a text more than 3.
  const bytes = new Uint8Array(5 + 3 * `${prefix}`.length);
  const end = typeof prefix === "number"
    ? writeVaruint(bytes, 0, prefix)
    : writeString(bytes, 0, prefix);
  return [...bytes.subarray(0, end)];
}

/** `inner` after the bytes `prefix`. */
export function prefixedCodec<T>(
  inner: Codec<T>,
  prefix: readonly number[],
): Codec<T> {
  const { write } = inner;
  const after = <R>(step: (input: Input) => R) => (input: Input): R => {
    readPrefix(input, prefix);
    return step(input);
  };
  return {
    ...wrap(inner, (inner) => prefixedCodec(inner, prefix)),
    layout: { kind: "prefixed", inner, bytes: prefix },
    fingerprint: fingerprint("prefixed", prefix, inner.fingerprint),
    hasPrefix0x00: true,
    hasPrefix0xff: false,
    fixedWidth: inner.fixedWidth && inner.fixedWidth + prefix.length,
    prefix: [...prefix, ...inner.prefix ?? []],
    write: (bytes, at, value) =>
      write(bytes, writePrefix(bytes, at, prefix), value),
    read: after(inner.read),
    skip: after(inner.skip),
  };
}
