// Which numbers a type holds.

import { MAX_VARUINT } from "../../src/wire/varuint.ts";
import type { NumericName, Type } from "../layout.ts";

/** The least and the greatest number; undefined where there is no bound. */
export interface Range {
  readonly min?: number | bigint;
  readonly max?: number | bigint;
}

/** The range of each numeric primitive. */
export const NUMERIC_RANGES: Readonly<Record<NumericName, Range>> = {
  byte: { min: -0x80, max: 0x7f },
  short: { min: -0x8000, max: 0x7fff },
  int: { min: -0x80000000, max: 0x7fffffff },
  int53: { min: -0x1fffffffffffff, max: 0x1fffffffffffff },
  uint: { min: 0, max: MAX_VARUINT },
  long: { min: -0x8000000000000000n, max: 0x7fffffffffffffffn },
  bigint: {},
  float: {},
  double: {},
};

/** The range of a numeric type, with the `min` and `max` of the entries it uses. */
export function rangeOf(type: Type): Range {
  if (type.kind === "builtin") {
    return type.numeric ? NUMERIC_RANGES[type.numeric] : {};
  }
  if (type.kind !== "entry") return rangeOf(type.inner);
  const { body } = type.entry;
  if (body.kind !== "type") return {};
  const { min, max } = rangeOf(body.type);
  return { min: body.min ?? min, max: body.max ?? max };
}

/** Whether `outer` holds every number of `inner`. */
export function covers(outer: Range, inner: Range): boolean {
  return (outer.min ?? -Infinity) <= (inner.min ?? -Infinity) &&
    (outer.max ?? Infinity) >= (inner.max ?? Infinity);
}

/** A range as messages give it. */
export function rangeText({ min, max }: Range): string {
  if (min === undefined) {
    return max === undefined ? "of any size" : `of at most ${max}`;
  }
  return max === undefined ? `of at least ${min}` : `from ${min} to ${max}`;
}
