import { toHex } from "../bytes/hex.ts";
import type { Encoding } from "../encoding/encoding.ts";
import { DecodeError } from "../encoding/errors.ts";
import type { KeyRange } from "../encoding/key_range.ts";
import { cursorOf, keyOfCursor } from "./cursor.ts";
import { copyBytes, type Page, viewBytes } from "./page.ts";
import { PageIterator } from "./page_iterator.ts";
import { pageOf, Pager, readPage } from "./pages.ts";
import { rangeAfter, SCAN_OPTIONS, spanOf } from "./span.ts";
import type { ReadOptions, Store } from "./store.ts";
import { decoderOf, inPlaceDecoder, type ValueCodec } from "./value_codec.ts";

/** A row of a table. */
export interface Row<K, V> {
  /** The key. */
  key: K;
  /** The value. */
  value: V;
}

/** The direction, the length and the starting point of a scan. */
export interface ScanOptions extends ReadOptions {
  /** The `cursor` of an earlier scan. It can only narrow the range. */
  readonly after?: string | undefined;
}

/** The rows of a range. Each loop over it reads them anew. */
export interface Scan<K, V> extends AsyncIterable<Row<K, V>> {
  /**
   * The place of the last row delivered, and until then the option `after`.
   * It is that row's key in base64url: safe in a URL, but no secret.
   */
  readonly cursor: string | undefined;
  /** Reads all the rows. */
  toArray(): Promise<Row<K, V>[]>;
}

/** Checks the request at once, and reads only when iterated. */
export function startScan<K, V>(
  store: Store,
  keys: Encoding<K>,
  values: ValueCodec<V>,
  range: KeyRange,
  options: ScanOptions,
): Scan<K, V> {
  const { reverse } = spanOf(range, options, SCAN_OPTIONS);
  const { limit = Infinity, after } = options;
  const all = keys.getKeyRange();
  range = range.intersect(all);
  if (after !== undefined) {
    range = rangeAfter(range, keyOfCursor(after, all, "this table"), reverse);
  }

  const [decodeKey, decodeValue] = [decoderOf(keys), decoderOf(values)];
  const read = inPlaceDecoder(keys) && inPlaceDecoder(values)
    ? pageOf
    : readPage;
  const newPager = (): Pager => new Pager(store, range, reverse, limit, read);
  const rowAt = (page: Page, index: number): Row<K, V> => {
    try {
      const key = page.key(index, decodeKey);
      return { key, value: page.value(index, decodeValue) };
    } catch (error) {
      throw inRow(error, page.key(index, copyBytes), () => {
        // The offset must count from the row's start, not from the page's.
        keys.decode(page.key(index, viewBytes));
        values.decode(page.value(index, viewBytes));
      });
    }
  };
  let lastPage: Page | undefined;
  let lastIndex = 0;
  return {
    get cursor(): string | undefined {
      return lastPage ? cursorOf(lastPage.key(lastIndex, copyBytes)) : after;
    },
    [Symbol.asyncIterator]: () =>
      new PageIterator(newPager(), (page, at) => {
        const row = rowAt(page, at);
        lastPage = page;
        lastIndex = at;
        return row;
      }),
    async toArray(): Promise<Row<K, V>[]> {
      const rows: Row<K, V>[] = [];
      // The cursor moves only on success, as a failure delivers no row.
      let reached: Page | undefined;
      const pager = newPager();
      while (!pager.done) {
        const page = await pager.next();
        for (let at = 0; at < page.size; at++) rows.push(rowAt(page, at));
        if (page.size > 0) reached = page;
      }
      if (reached) [lastPage, lastIndex] = [reached, reached.size - 1];
      return rows;
    },
  };
}

/** Says of a `DecodeError` which row has it, and how to step over that row. */
function inRow(
  error: unknown,
  key: Uint8Array,
  decodeAlone: () => void,
): unknown {
  if (!(error instanceof DecodeError)) return error;
  let cause = error;
  try {
    decodeAlone();
  } catch (again) {
    if (again instanceof DecodeError) cause = again;
  }
  const { message, path, reason, offset } = cause;
  return Object.assign(
    new DecodeError(
      `${message} (in the row with the key ${toHex(key)})`,
      { path, reason, offset, cause },
    ),
    { cursor: cursorOf(key) },
  );
}
