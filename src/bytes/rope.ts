/**
 * An immutable AVL tree with byte segments as its leaves. The heights of
 * siblings differ by at most one, so every recursion here is logarithmic. Only
 * an empty rope has an empty segment.
 */
export type Rope = Uint8Array | Branch;

/** Two ropes, one after the other. */
export class Branch {
  readonly left: Rope;
  readonly right: Rope;
  readonly length: number;
  readonly height: number;

  constructor(left: Rope, right: Rope) {
    this.left = left;
    this.right = right;
    this.length = left.length + right.length;
    this.height = Math.max(heightOf(left), heightOf(right)) + 1;
  }
}

/**
 * Neighbours that fit in this many bytes are merged: V8 keeps arrays up to it
 * on its own heap.
 */
const MERGE_LIMIT: number = 64;

function heightOf(rope: Rope): number {
  return rope instanceof Branch ? rope.height : 0;
}

/** Joins two ropes, sharing all but the nodes along the seam. */
export function join(left: Rope, right: Rope): Rope {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  // A tiny piece goes all the way down to its neighbour, in case the two can be
  // merged.
  const lean: number = heightOf(left) - heightOf(right);
  if (
    left instanceof Branch &&
    (lean > 1 || (lean > 0 && right.length < MERGE_LIMIT))
  ) {
    return balance(left.left, join(left.right, right));
  }
  if (
    right instanceof Branch &&
    (lean < -1 || (lean < 0 && left.length < MERGE_LIMIT))
  ) {
    return balance(join(left, right.left), right.right);
  }
  const both: Branch = new Branch(left, right);
  return both.height === 1 && both.length <= MERGE_LIMIT ? toArray(both) : both;
}

/**
 * Makes a branch of ropes whose heights differ by at most two, rotating if they
 * do by two.
 */
function balance(left: Rope, right: Rope): Branch {
  const lean: number = heightOf(left) - heightOf(right);
  if (lean > 1) {
    const { left: outer, right: inner } = left as Branch;
    return inner instanceof Branch && inner.height > heightOf(outer)
      ? new Branch(
        new Branch(outer, inner.left),
        new Branch(inner.right, right),
      )
      : new Branch(outer, new Branch(inner, right));
  }
  if (lean < -1) {
    const { left: inner, right: outer } = right as Branch;
    return inner instanceof Branch && inner.height > heightOf(outer)
      ? new Branch(new Branch(left, inner.left), new Branch(inner.right, outer))
      : new Branch(new Branch(left, inner), outer);
  }
  return new Branch(left, right);
}

/** Cuts out the bytes from `start` up to `end`, sharing their segments. */
export function slice(rope: Rope, start: number, end: number): Rope {
  if (start === 0 && end === rope.length) return rope;
  if (start === end) return new Uint8Array(0);
  if (!(rope instanceof Branch)) {
    // Copying a tiny piece is cheaper than a view, and lets go of a large
    // parent.
    return end - start <= MERGE_LIMIT
      ? rope.slice(start, end)
      : rope.subarray(start, end);
  }
  const middle: number = rope.left.length;
  if (end <= middle) return slice(rope.left, start, end);
  if (start >= middle) return slice(rope.right, start - middle, end - middle);
  return join(
    slice(rope.left, start, middle),
    slice(rope.right, 0, end - middle),
  );
}

/** Returns the unsigned byte at a valid index. */
export function byteAt(rope: Rope, index: number): number {
  while (rope instanceof Branch) {
    if (index < rope.left.length) {
      rope = rope.left;
    } else {
      index -= rope.left.length;
      rope = rope.right;
    }
  }
  return rope[index];
}

/**
 * Yields the segments in order. An explicit stack keeps each step O(1),
 * amortized.
 */
export function* segments(rope: Rope): Generator<Uint8Array, undefined> {
  const pending: Rope[] = [rope];
  for (let next: Rope | undefined; (next = pending.pop()) !== undefined;) {
    if (next instanceof Branch) pending.push(next.right, next.left);
    else yield next;
  }
}

/** Copies a rope into `target`, which has room for it at `offset`. */
export function copyTo(rope: Rope, target: Uint8Array, offset: number): void {
  if (rope instanceof Branch) {
    copyTo(rope.left, target, offset);
    copyTo(rope.right, target, offset + rope.left.length);
  } else {
    target.set(rope, offset);
  }
}

/** Copies a rope into a new array of its exact size. */
export function toArray(rope: Rope): Uint8Array<ArrayBuffer> {
  const array: Uint8Array<ArrayBuffer> = new Uint8Array(rope.length);
  copyTo(rope, array, 0);
  return array;
}

/** Returns a rope as one segment, copying only if it has several. */
export function flat(rope: Rope): Uint8Array {
  return rope instanceof Branch ? toArray(rope) : rope;
}

/** Whether a rope is one segment that fills its buffer. */
export function isExact(rope: Rope): boolean {
  return !(rope instanceof Branch) && rope.length === rope.buffer.byteLength;
}
