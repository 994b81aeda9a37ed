import { compareBytes } from "../bytes/compare.ts";
import { describe } from "../wire/fault.ts";
import { isBytes } from "../wire/output.ts";

function checkKey(key: unknown): Uint8Array {
  if (isBytes(key)) return key;
  throw new TypeError(
    `Cannot use ${describe(key)} as a key: expected a Uint8Array`,
  );
}

/**
 * The keys from `start` up to, but not including, `end`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { KeyRange } from "@ordkey/ordkey";
 *
 * const range = KeyRange.forPrefix(Uint8Array.of(0x01, 0xff));
 * assert.deepEqual(range.end, Uint8Array.of(0x02));
 * assert.ok(range.contains(Uint8Array.of(0x01, 0xff, 0xff)));
 * ```
 */
export class KeyRange {
  /** The least key in the range; empty if there is no lower bound. */
  readonly start: Uint8Array;
  /** The least key above the range; undefined if there is no upper bound. */
  readonly end: Uint8Array | undefined;

  /** Copies the bounds. If they cross, the range is empty and ends at `start`. */
  constructor(start: Uint8Array = new Uint8Array(), end?: Uint8Array) {
    this.start = new Uint8Array(checkKey(start));
    this.end = end === undefined
      ? end
      : new Uint8Array(compareBytes(start, checkKey(end)) < 0 ? end : start);
  }

  /** The range of all keys that start with `prefix`. */
  static forPrefix(prefix: Uint8Array): KeyRange {
    return new KeyRange(prefix, successor(checkKey(prefix)));
  }

  /** Whether no key lies in the range. */
  get isEmpty(): boolean {
    return !this.contains(this.start);
  }

  /** Whether `key` lies in the range. */
  contains(key: Uint8Array): boolean {
    return compareBytes(checkKey(key), this.start) >= 0 &&
      (!this.end || compareBytes(key, this.end) < 0);
  }

  /** The keys that lie in both ranges. */
  intersect(other: KeyRange): KeyRange {
    return new KeyRange(
      laterStart(this.start, other.start),
      earlierEnd(this.end, other.end),
    );
  }
}

/** The least key above all that start with `prefix`, if there is one. */
export function successor(prefix: Uint8Array): Uint8Array | undefined {
  let length = prefix.length;
  while (length > 0 && prefix[length - 1] === 0xff) length--;
  if (length === 0) return undefined;
  const next = new Uint8Array(length);
  for (let index = 0; index < length; index++) next[index] = prefix[index];
  next[length - 1]++;
  return next;
}

/** The tighter of two lower bounds. */
export function laterStart(a: Uint8Array, b: Uint8Array): Uint8Array {
  return compareBytes(a, b) < 0 ? b : a;
}

/** The tighter of two upper bounds. */
export function earlierEnd(
  a: Uint8Array | undefined,
  b: Uint8Array | undefined,
): Uint8Array | undefined {
  return !a || (b && compareBytes(b, a) < 0) ? b : a;
}
