// Keys are sorted as the lines of hex that will be printed. A line feed is below
// every digit, so lines compare as their keys do.

import { borrow } from "./spare_buffers.ts";

/** The byte that ends each line. */
export const LINE_FEED = 0x0a;

/** The index after the line that holds the byte `at`. */
export function endOfLine(lines: Uint8Array, at: number): number {
  return lines.indexOf(LINE_FEED, at) + 1;
}

/** The index at which the line that holds the byte `at` starts. */
export function startOfLine(lines: Uint8Array, at: number): number {
  return at === 0 ? 0 : lines.lastIndexOf(LINE_FEED, at - 1) + 1;
}

/** Orders the line that starts at `a[atA]` and the one at `b[atB]`. */
export function compareLines(
  a: Uint8Array,
  atA: number,
  b: Uint8Array,
  atB: number,
): number {
  while (a[atA] === b[atB] && a[atA] !== LINE_FEED) {
    atA++;
    atB++;
  }
  return a[atA] - b[atB];
}

/** Copies `parts` into one array with a buffer of its own. */
export function joinLines(parts: readonly Uint8Array[]): Uint8Array {
  const size: number = parts.reduce((sum, part) => sum + part.length, 0);
  const joined: Uint8Array = borrow(size);
  let at: number = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
