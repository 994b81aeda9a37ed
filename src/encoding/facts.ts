// How the facts of a type follow from those of its parts. The combinators and
// the generator both ask here.

import { writePooled } from "../wire/pool.ts";
import { writeString } from "../wire/string.ts";
import { writeVaruint } from "../wire/varuint.ts";
import type { Facts } from "./codec.ts";

/** A 64-bit hash, so that a fingerprint stays short however deep the type. */
function fingerprint(...parts: unknown[]): string {
  const text = JSON.stringify(parts);
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    high = Math.imul(high ^ text.charCodeAt(index), 0x01000193) ^ low >>> 15;
    low = Math.imul(low ^ high, 0x85ebca6b) ^ high >>> 13;
  }
  return [high, low].map((word) => (word >>> 0).toString(16).padStart(8, "0"))
    .join("");
}

/** The facts alone, out of anything that has them. */
export function factsOf(type: Facts): Facts {
  return {
    fingerprint: type.fingerprint,
    supportsNull: type.supportsNull,
    hasPrefix0x00: type.hasPrefix0x00,
    hasPrefix0xff: type.hasPrefix0xff,
    descending: type.descending,
    fixedWidth: type.fixedWidth,
    prefix: type.prefix,
  };
}

/** The facts of `inner?`. */
export function nullableFacts(inner: Facts): Facts {
  const marked = inner.hasPrefix0xff;
  return {
    fingerprint: fingerprint("nullable", inner.fingerprint),
    supportsNull: true,
    hasPrefix0x00: !marked && inner.hasPrefix0x00,
    hasPrefix0xff: true,
    descending: inner.descending,
    fixedWidth: !marked && inner.fixedWidth === 1 ? 1 : undefined,
  };
}

/** The facts of `element[]`. */
export function arrayFacts(element: Facts): Facts {
  return {
    fingerprint: fingerprint("array", element.fingerprint),
    hasPrefix0x00: true,
    hasPrefix0xff: !element.hasPrefix0x00 && element.hasPrefix0xff,
  };
}

/** The facts of `inner desc`. */
export function descendingFacts(inner: Facts): Facts {
  return {
    ...factsOf(inner),
    fingerprint: fingerprint("descending", inner.fingerprint),
    hasPrefix0x00: inner.hasPrefix0xff,
    hasPrefix0xff: inner.hasPrefix0x00,
    descending: !inner.descending,
    prefix: inner.prefix?.map((byte) => byte ^ 0xff),
  };
}

/** The facts of a struct (named by strings) or a tuple (by indexes). */
export function sequenceFacts(
  fields: readonly (readonly [name: string | number, type: Facts])[],
): Facts {
  const first = fields[0][1];
  const width = fields.reduce(
    (sum, [, type]) => sum + (type.fixedWidth ?? NaN),
    0,
  );
  return {
    fingerprint: fingerprint(
      "sequence",
      fields.map(([name, type]) => [name, type.fingerprint]),
    ),
    hasPrefix0x00: first.hasPrefix0x00,
    hasPrefix0xff: first.hasPrefix0xff,
    fixedWidth: Number.isSafeInteger(width) ? width : undefined,
    prefix: first.prefix,
  };
}

/** The facts of an enum, or of a union if its cases have types. */
export function choiceFacts(
  cases: readonly (readonly [name: string, number: number, type?: Facts])[],
): Facts {
  const widths = new Set(cases.map(([, number, type]) => {
    const tag = prefixBytes(number).length;
    return type ? type.fixedWidth && tag + type.fixedWidth : tag;
  }));
  const sorted = cases.toSorted((a, b) => a[1] - b[1]);
  return {
    fingerprint: fingerprint(
      "choice",
      sorted.map(([name, number, type]) => [name, number, type?.fingerprint]),
    ),
    hasPrefix0x00: true,
    fixedWidth: widths.size === 1 ? [...widths][0] : undefined,
  };
}

/** The bytes of a spec's `prefix`: a number as `uint`, a text as `string`. */
export function prefixBytes(prefix: number | string): number[] {
  return Array.from(
    typeof prefix === "number"
      ? writePooled(writeVaruint, prefix)
      : writePooled(writeString, prefix),
  );
}

/** The facts of `inner` after the constant `prefix`. */
export function prefixedFacts(inner: Facts, prefix: readonly number[]): Facts {
  return {
    ...factsOf(inner),
    fingerprint: fingerprint("prefixed", prefix, inner.fingerprint),
    hasPrefix0x00: true,
    hasPrefix0xff: false,
    fixedWidth: inner.fixedWidth && inner.fixedWidth + prefix.length,
    prefix: [...prefix, ...inner.prefix ?? []],
  };
}

/** The facts of `inner` kept from `min` to `max`. */
export function boundedFacts(
  inner: Facts,
  min: number | bigint | undefined,
  max: number | bigint | undefined,
): Facts {
  return {
    ...factsOf(inner),
    fingerprint: fingerprint("bounded", `${min}`, `${max}`, inner.fingerprint),
  };
}

/** The facts of `inner` behind the converter that `identity` names. */
export function convertedFacts(inner: Facts, identity: string | number): Facts {
  return {
    ...factsOf(inner),
    fingerprint: fingerprint("converted", identity, inner.fingerprint),
  };
}
