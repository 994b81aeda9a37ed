// Cuts runs across, at the same key in each. All the lines of one window come
// before those of the next, so each window can be merged on another thread.

import { compareLines, endOfLine, joinLines, startOfLine } from "./lines.ts";
import type { RunCursor } from "./run_cursor.ts";

/** The least of the lines at which the runs' offers stop, unless all is on offer. */
function findCut(cursors: readonly RunCursor[]): Uint8Array | undefined {
  let cut: Uint8Array | undefined;
  for (const { ahead, limit } of cursors) {
    if (limit === undefined) continue;
    if (!cut || compareLines(ahead, limit, cut, 0) < 0) {
      cut = ahead.subarray(limit);
    }
  }
  return cut;
}

/** The size of the lines on offer that are not above `cut`. */
function sizeUpTo({ ahead, offerEnd }: RunCursor, cut: Uint8Array): number {
  // In input that was in order already, most runs have nothing to give.
  if (compareLines(ahead, 0, cut, 0) > 0) return 0;
  let low: number = 0;
  let high: number = offerEnd;
  while (low < high) {
    const middle: number = startOfLine(ahead, (low + high) >>> 1);
    if (compareLines(ahead, middle, cut, 0) > 0) high = middle;
    else low = endOfLine(ahead, middle);
  }
  return low;
}

/** Gives all the lines of some runs, in windows of about `size` bytes. */
export async function* windowsOf(
  cursors: readonly RunCursor[],
  size: number,
): AsyncIterable<Uint8Array> {
  let parts: Uint8Array[] = [];
  let gathered: number = 0;
  while (cursors.length > 0) {
    const share: number = Math.floor(size / cursors.length);
    for (const cursor of cursors) {
      while (!cursor.offer(share)) await cursor.read(share);
    }
    cursors = cursors.filter(({ offerEnd }) => offerEnd > 0);
    const cut: Uint8Array | undefined = findCut(cursors);
    for (const cursor of cursors) {
      const taken: number = cut ? sizeUpTo(cursor, cut) : cursor.offerEnd;
      if (taken > 0) parts.push(cursor.take(taken));
      gathered += taken;
    }
    if (gathered > (cursors.length > 0 ? size / 2 : 0)) {
      yield joinLines(parts);
      parts = [];
      gathered = 0;
    }
  }
}
