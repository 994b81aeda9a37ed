import type { KeyRange } from "../encoding/key_range.ts";
import { rangeAfter } from "./span.ts";
import type { Entry, Store } from "./store.ts";

/** Small, for a caller who stops early and for values of unknown size. */
const FIRST_ROWS = 32;
const MAX_ROWS = 1024;
const GROWTH = 4;
/** What a page should take, to judge by the page before it. */
const PAGE_BYTES = 1 << 20;

/**
 * Reads `range` a page at a time. Each page is a read of its own that starts
 * after the last key, so nothing is open in the store while the caller works.
 */
export async function* readPages(
  store: Store,
  range: KeyRange,
  reverse: boolean,
  limit: number,
): AsyncGenerator<Entry[], void> {
  let rows = Math.min(FIRST_ROWS, limit);
  while (rows > 0 && !range.isEmpty) {
    const page = await store.read(range, { reverse, limit: rows });
    yield page;
    if (page.length < rows) return;
    range = rangeAfter(range, page[rows - 1].key, reverse);
    limit -= rows;
    let bytes = 0;
    for (const { key, value } of page) bytes += key.length + value.length;
    const fitting = Math.ceil(rows * PAGE_BYTES / bytes);
    rows = Math.min(rows * GROWTH, fitting, MAX_ROWS, limit);
  }
}
