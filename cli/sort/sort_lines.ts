// A merge sort that starts from the stretches already in order, so it both sorts
// fresh lines and merges pieces of runs. Each line remembers how many bytes it
// shares with the one before. Keys have long common prefixes, and those counts
// settle most comparisons without a look at the bytes.

import { endOfLine, LINE_FEED } from "./lines.ts";

/** Stretches of lines, each in order. */
interface Order {
  /** The number of the line in each place. */
  readonly numbers: Int32Array;
  /** The bytes that it shares with the line before; 0 at a stretch's start. */
  readonly shared: Int32Array;
}

function newOrder(count: number): Order {
  // One spare place lets a merge look past its last line.
  return {
    numbers: new Int32Array(count + 1),
    shared: new Int32Array(count + 1),
  };
}

/** Where each line starts, and then where the last one ends. */
function findStarts(lines: Uint8Array): Int32Array {
  const starts: number[] = [0];
  for (let at: number = 0; at < lines.length;) {
    starts.push(at = endOfLine(lines, at));
  }
  return new Int32Array(starts);
}

/** How many bytes the lines at `a` and `b` share, given that it is at least `size`. */
function sharedSize(
  lines: Uint8Array,
  a: number,
  b: number,
  size: number,
): number {
  while (lines[a + size] === lines[b + size] && lines[a + size] !== LINE_FEED) {
    size++;
  }
  return size;
}

/** Fills `order` with the lines as they come, and gives the stretches' bounds. */
function findStretches(
  lines: Uint8Array,
  starts: Int32Array,
  { numbers, shared }: Order,
): number[] {
  const count: number = starts.length - 1;
  const bounds: number[] = [0];
  for (let line: number = 1; line < count; line++) {
    const before: number = starts[line - 1];
    const size: number = sharedSize(lines, before, starts[line], 0);
    numbers[line] = line;
    if (lines[before + size] <= lines[starts[line] + size]) shared[line] = size;
    else bounds.push(line);
  }
  bounds.push(count);
  return bounds;
}

/** Merges the stretches from `start` to `middle` and from there to `end`. */
function mergePair(
  lines: Uint8Array,
  starts: Int32Array,
  { numbers, shared }: Order,
  { numbers: newNumbers, shared: newShared }: Order,
  start: number,
  middle: number,
  end: number,
): void {
  let a: number = start;
  let b: number = middle;
  // What each head shares with the last line out. The closer one is the lesser.
  let sharedA: number = 0;
  let sharedB: number = 0;
  for (let out: number = start; out < end; out++) {
    let isFromA: boolean = b === end || (a < middle && sharedA > sharedB);
    if (sharedA === sharedB && a < middle && b < end) {
      const atA: number = starts[numbers[a]];
      const atB: number = starts[numbers[b]];
      const common: number = sharedSize(lines, atA, atB, sharedA);
      isFromA = lines[atA + common] <= lines[atB + common];
      if (isFromA) sharedB = common;
      else sharedA = common;
    }
    if (isFromA) {
      newNumbers[out] = numbers[a];
      newShared[out] = sharedA;
      sharedA = shared[++a];
    } else {
      newNumbers[out] = numbers[b];
      newShared[out] = sharedB;
      sharedB = shared[++b];
    }
  }
}

function gather(
  lines: Uint8Array,
  starts: Int32Array,
  numbers: Int32Array,
  sorted: Uint8Array,
): void {
  const from: DataView = new DataView(lines.buffer, lines.byteOffset);
  const to: DataView = new DataView(sorted.buffer, sorted.byteOffset);
  for (let place: number = 0, out: number = 0; out < sorted.length; place++) {
    let at: number = starts[numbers[place]];
    const end: number = starts[numbers[place] + 1];
    // Lines are too short to pay for a view each, as `set` would need.
    for (; at + 4 <= end; at += 4, out += 4) {
      to.setInt32(out, from.getInt32(at, true), true);
    }
    while (at < end) sorted[out++] = lines[at++];
  }
}

/** Writes the whole lines in `lines` to `sorted`, which has the same size. */
export function sortLines(lines: Uint8Array, sorted: Uint8Array): void {
  const starts: Int32Array = findStarts(lines);
  const count: number = starts.length - 1;
  let order: Order = newOrder(count);
  let spare: Order = newOrder(count);
  const bounds: number[] = findStretches(lines, starts, order);
  const stretches: number = bounds.length - 1;
  for (let width: number = 1; width < stretches; width *= 2) {
    for (let first: number = 0; first < stretches; first += 2 * width) {
      const middle: number = bounds[Math.min(first + width, stretches)];
      const end: number = bounds[Math.min(first + 2 * width, stretches)];
      mergePair(lines, starts, order, spare, bounds[first], middle, end);
    }
    [order, spare] = [spare, order];
  }
  gather(lines, starts, order.numbers, sorted);
}
