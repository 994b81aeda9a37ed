import { cursorOf } from "../../stores/cursor.ts";
import { PageIterator } from "../../stores/page_iterator.ts";
import type { Catalog } from "../schema/catalog.ts";
import { type Hit, placeOf } from "./hits.ts";
import type { Query } from "./query.ts";
import { type Batch, QueryReader, type ReaderOptions } from "./reader.ts";
import type { Results } from "./selection_types.ts";

/** A loop may stop at any row, so its first batch is small. */
const FIRST_BATCH = 32;
/** No page can bound the size of the rows behind an index, so a loop holds few. */
const MAX_ROWS_BY_INDEX = 128;

export class QueryResults<T> implements Results<T> {
  readonly #catalog: Catalog;
  readonly #query: Query;
  readonly #request: ReaderOptions;
  readonly #after: string | undefined;
  /** Of the last item delivered. */
  #last: Hit | undefined;

  /** `after` is the cursor that `request` starts from. */
  constructor(
    catalog: Catalog,
    query: Query,
    request: ReaderOptions,
    after: string | undefined,
  ) {
    this.#catalog = catalog;
    this.#query = query;
    this.#request = request;
    this.#after = after;
  }

  get cursor(): string | undefined {
    return this.#last
      ? cursorOf(placeOf(this.#query, this.#last))
      : this.#after;
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    const { wanted, sizes } = this.#request;
    const isBounded = !this.#query.index || wanted !== "rows";
    const reader = new QueryReader<T>(this.#catalog, this.#query, {
      ...this.#request,
      sizes: [FIRST_BATCH, isBounded ? sizes[1] : MAX_ROWS_BY_INDEX],
    });
    return new PageIterator(reader, (batch: Batch<T>, at) => {
      this.#last = batch.hits[at];
      return batch.items[at];
    });
  }

  readonly toArray = async (): Promise<T[]> => {
    const reader = new QueryReader<T>(
      this.#catalog,
      this.#query,
      this.#request,
    );
    const items: T[] = [];
    // The cursor moves only on success, as a failure delivers nothing.
    let reached = this.#last;
    while (!reader.done) {
      const batch = await reader.next();
      items.push(...batch.items);
      reached = batch.hits.at(-1) ?? reached;
    }
    this.#last = reached;
    return items;
  };
}
