import type { ReadOptions } from "../../stores/store.ts";

/** The direction, the length and the starting point of a selection's scan. */
export interface SelectOptions extends ReadOptions {
  /** A cursor of an earlier scan or page. Null or an empty text is the start. */
  readonly after?: string | null | undefined;
}

/** The rows of a selection, or their keys. Each loop over it reads them anew. */
export interface Results<T> extends AsyncIterable<T> {
  /** The place of the last item delivered, and until then the option `after`. */
  readonly cursor: string | undefined;
  /** Reads them all. */
  toArray(): Promise<T[]>;
}

/** Some rows of a selection. */
export interface RowPage<Row> {
  /** At most `limit` rows. */
  readonly rows: Row[];
  /** The `after` of the next page, or undefined if nothing follows. */
  readonly next: string | undefined;
}

/**
 * The rows that a `where` selects, in the order of its key or index. It reads
 * nothing until asked, and is no snapshot.
 */
export interface Selection<Row, Key> {
  /** The rows, by `for await` or `toArray()`. */
  scan(options?: SelectOptions): Results<Row>;
  /** The rows' keys. An index gives them without reading the rows. */
  keys(options?: SelectOptions): Results<Key>;
  /** Up to `limit` rows, 100 by default, and the cursor of the next page. */
  page(options?: SelectOptions): Promise<RowPage<Row>>;
  /** The first row, or with `reverse` the last. */
  first(options?: Omit<SelectOptions, "limit">): Promise<Row | undefined>;
  /** The number of rows that `scan` would give, by the store's own count where it has one. */
  count(): Promise<number>;
  /** Deletes the rows, each with its entries, and returns how many. One that no longer matches stays. */
  delete(): Promise<number>;
}
