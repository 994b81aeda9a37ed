import { compareBytes } from "../bytes/compare.ts";
import { asBytes } from "../bytes/view.ts";
import { copyKey, type KeyBytes } from "../wire/allocate.ts";
import { cannotUse } from "../wire/fault.ts";

/** The bytes of a key, which some stores hand back as an `ArrayBuffer`. */
export function checkKey(key: unknown): Uint8Array {
  const bytes = asBytes(key);
  if (bytes) return bytes;
  throw cannotUse(key, "a key: expected a Uint8Array");
}

function copyOf(key: Uint8Array | ArrayBuffer): KeyBytes {
  return copyKey(checkKey(key));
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
  readonly start: KeyBytes;
  /** The least key above the range; undefined if there is no upper bound. */
  readonly end: KeyBytes | undefined;

  /** Copies the bounds. If they cross, the range is empty and ends at `start`. */
  constructor(
    start: Uint8Array | ArrayBuffer = new Uint8Array(),
    end?: Uint8Array | ArrayBuffer,
  ) {
    this.start = copyOf(start);
    this.end = end === undefined
      ? end
      : copyOf(laterStart(this.start, checkKey(end)));
  }

  /** The range of all keys that start with `prefix`. */
  static forPrefix(prefix: Uint8Array | ArrayBuffer): KeyRange {
    return prefixRange(copyOf(prefix));
  }

  /** Whether no key lies in the range. */
  get isEmpty(): boolean {
    return !this.contains(this.start);
  }

  /** Whether `key` lies in the range. */
  contains(key: Uint8Array | ArrayBuffer): boolean {
    const bytes = checkKey(key);
    return compareBytes(bytes, this.start) >= 0 &&
      (!this.end || compareBytes(bytes, this.end) < 0);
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
  let size = prefix.length;
  while (size > 0 && prefix[size - 1] === 0xff) size--;
  if (size === 0) return undefined;
  const next = copyKey(size < prefix.length ? prefix.slice(0, size) : prefix);
  next[size - 1]++;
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
