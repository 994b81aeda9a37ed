// Reads any store in pages of bounded size. Each page is a read of its own that
// starts after the last key, so nothing is open while the caller works.

import type { KeyRange } from "../encoding/key_range.ts";
import {
  copyBytes,
  EntryPage,
  type Page,
  PAGE_BYTES,
  sizeOfEntry,
} from "./page.ts";
import { rangeAfter } from "./span.ts";
import type { Entry, Store } from "./store.ts";
import { syncReaderOf } from "./sync_reader.ts";

/** Small, for a caller who stops early and for values of unknown size. */
const FIRST_ROWS = 32;
const MAX_ROWS = 1024;
const GROWTH = 4;

function sizeOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, entry) => sum + sizeOfEntry(entry), 0);
}

/** Up to `limit` entries of `range`, within about `PAGE_BYTES` if the store can tell. */
export async function readPage(
  store: Store,
  range: KeyRange,
  reverse: boolean,
  limit: number,
): Promise<EntryPage> {
  const options = { reverse, limit, maxBytes: PAGE_BYTES };
  const entries = await store.read(range, options);
  const isFull = entries.length >= limit || sizeOf(entries) >= PAGE_BYTES;
  return new EntryPage(entries, isFull && entries.length > 0);
}

/** One page of any store. It sees every write that has settled. */
export function pageOf(
  store: Store,
  range: KeyRange,
  reverse: boolean,
  limit: number,
): Page | Promise<Page> {
  const reader = syncReaderOf(store);
  if (!reader) return readPage(store, range, reverse, limit);
  reader.refresh();
  return reader.page(range, reverse, limit);
}

/** The value of each of `keys`, in as few round trips as `store` allows. */
export function getMany(
  store: Store,
  keys: readonly Uint8Array[],
): Promise<(Uint8Array | undefined)[]> {
  return store.getMany?.(keys) ?? Promise.all(keys.map((it) => store.get(it)));
}

/** Walks through a range in pages that grow. Await each before the next. */
export class Pager {
  readonly #store: Store;
  readonly #reverse: boolean;
  readonly #read: typeof pageOf;
  #range: KeyRange;
  #remaining: number;
  #rows = FIRST_ROWS;

  /** Reads at most `limit` entries, and nothing until `next` is called. */
  constructor(
    store: Store,
    range: KeyRange,
    reverse: boolean,
    limit: number,
    read: typeof pageOf = pageOf,
  ) {
    this.#read = read;
    this.#store = store;
    this.#range = range;
    this.#reverse = reverse;
    this.#remaining = range.isEmpty ? 0 : limit;
  }

  /** Whether there is no further page. */
  get done(): boolean {
    return this.#remaining <= 0;
  }

  /** The next page, which may be empty. It sees every write that has settled. */
  next(): Page | Promise<Page> {
    const limit = Math.min(this.#rows, this.#remaining);
    const page = this.#read(this.#store, this.#range, this.#reverse, limit);
    if (!("then" in page)) return this.#pass(page, MAX_ROWS);
    // A store may ignore `maxBytes`, so this page's rows also size the next.
    return page.then((page) => {
      const bytes = sizeOf((page as EntryPage).entries);
      return this.#pass(page, Math.ceil(page.size * PAGE_BYTES / bytes));
    });
  }

  #pass(page: Page, maxRows: number): Page {
    this.#remaining = page.more ? this.#remaining - page.size : 0;
    if (this.done) return page;
    const last = page.key(page.size - 1, copyBytes);
    this.#range = rangeAfter(this.#range, last, this.#reverse);
    if (this.#range.isEmpty) this.#remaining = 0;
    this.#rows = Math.min(this.#rows * GROWTH, maxRows, MAX_ROWS);
    return page;
  }
}
