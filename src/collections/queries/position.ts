// Where an entry stands among those of several branches: by its fields after the
// leading ones, and then by its row's key.

import { compareBytes } from "../../bytes/compare.ts";
import { KeyRange, successor } from "../../encoding/key_range.ts";
import { type Arena, concat } from "../format/bytes.ts";
import type { IndexFormat } from "../format/index_format.ts";
import type { Branch } from "./query.ts";

/** The bytes that order `whole`, an entry's key and value. Throws a `Fault` if it is no entry. */
export function positionOf(
  format: IndexFormat,
  leadingCount: number,
  whole: Uint8Array,
  arena: Arena,
): Uint8Array {
  const offsets = format.split(whole);
  return concat(
    whole.subarray(offsets[leadingCount], offsets[format.size]),
    format.rowKeyOf(whole, arena, offsets),
  );
}

/**
 * The part of `branch` after the entry `last` of any branch. In a unique index
 * it may start one entry early, since only that entry's value tells its row.
 */
export function rangeAfterPosition(
  format: IndexFormat,
  leadingCount: number,
  { leading, range }: Branch,
  last: Uint8Array,
  reverse: boolean,
  arena: Arena,
): KeyRange {
  // The entry that would stand in this branch with the other fields of `last`.
  const twin = concat(leading, last.subarray(format.split(last)[leadingCount]));
  const offsets = format.split(twin);
  let end = offsets[format.size];
  let isTaken = true;
  if (!format.isClaim(twin, offsets)) {
    // Their rows' keys differ only in leading fields. The first such field decides.
    const [ours, theirs] = [twin, last].map((it) => format.rowKeyOf(it, arena));
    const order = compareBytes(ours, theirs);
    isTaken = reverse ? order < 0 : order > 0;
    const lastOffsets = format.split(last);
    const spanOf = (
      bytes: Uint8Array,
      at: number[],
      column: number,
    ): Uint8Array => bytes.subarray(at[column], at[column + 1]);
    for (const column of format.keyColumns) {
      const [a, b] = [
        spanOf(twin, offsets, column),
        spanOf(last, lastOffsets, column),
      ];
      if (compareBytes(a, b) !== 0) break;
      end = Math.max(end, offsets[column + 1]);
    }
  }
  const prefix = twin.subarray(0, end);
  const edge = isTaken === reverse ? successor(prefix) : prefix;
  return range.intersect(
    reverse ? new KeyRange(undefined, edge) : new KeyRange(edge),
  );
}
