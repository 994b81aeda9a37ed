import { Branch, flat, type Rope, segments, slice } from "./rope.ts";
import {
  compareArrays,
  EMPTY_HASH,
  extendHash,
  findInArray,
  sharedLength,
} from "./scan.ts";

/** Yields the bytes, unsigned. */
export function* bytesOf(rope: Rope): Generator<number, undefined> {
  for (const segment of segments(rope)) {
    for (let i: number = 0; i < segment.length; i++) yield segment[i];
  }
}

/** Returns the value of Java's `Arrays.hashCode(byte[])`. */
export function hash(rope: Rope): number {
  let sum: number = EMPTY_HASH;
  for (const segment of segments(rope)) sum = extendHash(sum, segment);
  return sum;
}

/**
 * Walks two ropes in step, yielding pieces of equal length until either rope
 * ends.
 */
function* pairs(
  a: Rope,
  b: Rope,
): Generator<[Uint8Array, Uint8Array], undefined> {
  const others: Generator<Uint8Array, undefined> = segments(b);
  let right: Uint8Array | undefined = others.next().value;
  for (let left of segments(a)) {
    while (left.length > 0) {
      if (right === undefined) return;
      const size: number = Math.min(left.length, right.length);
      yield [left.subarray(0, size), right.subarray(0, size)];
      left = left.subarray(size);
      right = size < right.length ? right.subarray(size) : others.next().value;
    }
  }
}

/** Orders ropes as -1, 0 or 1. */
export function compare(a: Rope, b: Rope): number {
  if (a === b) return 0;
  if (!(a instanceof Branch || b instanceof Branch)) return compareArrays(a, b);
  for (const [left, right] of pairs(a, b)) {
    const order: number = compareArrays(left, right);
    if (order !== 0) return order;
  }
  return Math.sign(a.length - b.length);
}

/** Returns how many leading bytes two ropes share. */
export function countEqual(a: Rope, b: Rope): number {
  let total: number = 0;
  for (const [left, right] of pairs(a, b)) {
    const shared: number = sharedLength(left, right);
    total += shared;
    if (shared < left.length) break;
  }
  return total;
}

/** Node's native search reports its result in 32 signed bits. */
const FLAT_WINDOW: number = 2 ** 30;
const FIRST_WINDOW: number = 256;
const LARGEST_WINDOW: number = 2 ** 20;

/**
 * Returns the first index of `needle` at or after `start`, or -1. A tree is
 * searched through overlapping windows that double in size, so a near match
 * copies little.
 */
export function find(
  rope: Rope,
  needle: Uint8Array,
  start: number,
): number {
  if (needle.length === 0) return start;
  let window: number = rope instanceof Branch ? FIRST_WINDOW : FLAT_WINDOW;
  while (start + needle.length <= rope.length) {
    const step: number = Math.max(window, needle.length);
    const end: number = Math.min(start + step + needle.length - 1, rope.length);
    const found: number = findInArray(flat(slice(rope, start, end)), needle);
    if (found >= 0) return start + found;
    start += step;
    if (window < LARGEST_WINDOW) window *= 2;
  }
  return -1;
}
