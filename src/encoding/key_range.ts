import { compareBytes } from "../bytes/compare.ts";
import { isBytes } from "../bytes/view.ts";
import { cannotUse } from "../wire/fault.ts";
import { writeRaw } from "../wire/output.ts";
import { writePooled } from "../wire/pool.ts";

function checkKey(key: unknown): Uint8Array {
  if (isBytes(key)) return key;
  throw cannotUse(key, "a key: expected a Uint8Array");
}

function copyOf(key: Uint8Array): Uint8Array {
  return writePooled(writeRaw, checkKey(key));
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
    this.start = copyOf(start);
    this.end = end === undefined ? end : laterStart(this.start, copyOf(end));
  }

  /** The range of all keys that start with `prefix`. */
  static forPrefix(prefix: Uint8Array): KeyRange {
    return prefixRange(copyOf(prefix));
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

/** Like `KeyRange.forPrefix`, for a prefix that nobody else holds: copies are most of a range's cost. */
export function prefixRange(prefix: Uint8Array): KeyRange {
  const range = Object.create(KeyRange.prototype);
  range.start = prefix;
  range.end = successor(prefix);
  return range;
}

/** The least key above all that start with `prefix`, if there is one. */
export function successor(prefix: Uint8Array): Uint8Array | undefined {
  const next = writePooled(writeSuccessor, prefix);
  return next.length > 0 ? next : undefined;
}

function writeSuccessor(
  bytes: Uint8Array,
  at: number,
  prefix: Uint8Array,
): number {
  let last = prefix.length - 1;
  while (last >= 0 && prefix[last] === 0xff) last--;
  if (last < 0) return at;
  for (let index = 0; index < last; index++) bytes[at++] = prefix[index];
  bytes[at] = prefix[last] + 1;
  return at + 1;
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
