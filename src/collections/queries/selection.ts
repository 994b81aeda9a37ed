import { prefixRange } from "../../encoding/key_range.ts";
import { chunksOf } from "../../stores/adapter.ts";
import { cursorOf, keyOfCursor } from "../../stores/cursor.ts";
import { readOptionsOf, SCAN_OPTIONS } from "../../stores/span.ts";
import { describe } from "../../wire/fault.ts";
import { isEqual } from "../format/bytes.ts";
import type { Catalog } from "../schema/catalog.ts";
import { Batcher } from "../transactions/batcher.ts";
import { deleteRow } from "../upkeep/writes.ts";
import { type Hit, placeOf } from "./hits.ts";
import type { Query } from "./query.ts";
import {
  QueryReader,
  type ReaderOptions,
  schemaFor,
  type Wanted,
} from "./reader.ts";
import { QueryResults } from "./results.ts";
import type {
  Results,
  RowPage,
  Selection,
  SelectOptions,
} from "./selection_types.ts";

const BULK_SIZES = [1024, 1024] as const;
const DEFAULT_PAGE_ROWS = 100;
const COUNTS_AT_ONCE = 64;

export class QuerySelection<Row, Key> implements Selection<Row, Key> {
  readonly #catalog: Catalog;
  readonly #query: Query;

  constructor(catalog: Catalog, query: Query) {
    this.#catalog = catalog;
    this.#query = query;
  }

  scan(options: SelectOptions = {}): Results<Row> {
    return this.#results("rows", options);
  }

  keys(options: SelectOptions = {}): Results<Key> {
    return this.#results("keys", options);
  }

  async page(options: SelectOptions = {}): Promise<RowPage<Row>> {
    const request = this.#request("rows", options);
    const limit = options.limit ?? DEFAULT_PAGE_ROWS;
    if (limit === 0) {
      throw new RangeError(
        "Cannot read a page: expected a limit from 1, got 0",
      );
    }
    const reader = this.#reader<Row>({ ...request, limit: limit + 1 });
    const rows: Row[] = [];
    const hits: Hit[] = [];
    // The row after the page is the next page's to report, if it cannot be read.
    while (!reader.done && !(reader.hasFailed && rows.length === limit)) {
      const batch = await reader.next();
      rows.push(...batch.items);
      hits.push(...batch.hits);
    }
    const isLast = rows.length <= limit && !reader.hasFailed;
    return {
      rows: rows.slice(0, limit),
      next: isLast
        ? undefined
        : cursorOf(placeOf(this.#query, hits[limit - 1])),
    };
  }

  async first(
    options: Omit<SelectOptions, "limit"> = {},
  ): Promise<Row | undefined> {
    return (await this.scan({ ...options, limit: 1 }).toArray())[0];
  }

  async count(stray?: unknown): Promise<number> {
    this.#refuseOptions("count", stray);
    const catalog = this.#catalog;
    const { store } = catalog;
    const { index, branches, leadingCount } = this.#query;
    const mayRepeat = branches.length > 1 &&
      index?.key.slice(0, leadingCount).some(({ each }) => each);
    let total = 0;
    if (!store.count || mayRepeat) {
      const reader = this.#reader(this.#request("bytes", {}));
      while (!reader.done) total += (await reader.next()).size;
      return total;
    }
    const schema = await schemaFor(catalog, this.#query);
    schema.formatOf(index);
    for (const some of chunksOf(branches, COUNTS_AT_ONCE)) {
      const counts = await Promise.all(
        some.map(({ range }) => store.count!(range)),
      );
      for (const count of counts) total += count;
    }
    const isStale = index &&
      !isEqual((await catalog.refresh()).stored, schema.stored);
    return isStale ? await this.count() : total;
  }

  async delete(stray?: unknown): Promise<number> {
    this.#refuseOptions("delete", stray);
    const catalog = this.#catalog;
    const { index } = this.#query;
    const reader = this.#reader<Uint8Array>(this.#request("bytes", {}));
    const batcher = new Batcher(catalog.store);
    let total = 0;
    while (!reader.done) {
      const { items, hits } = await reader.next();
      const targets = items.map((key, at) => ({ key, range: hits[at].range }));
      await batcher.each(targets, async (attempt, batch) => {
        const schema = await catalog.open(attempt, batch.map(({ key }) => key));
        const format = schema.formatOf(index);
        return batch.filter(({ key, range }) => {
          const value = index && attempt.peek(key);
          try {
            const isSpared = value &&
              !format.entriesOf(schema.rows.split(key, value), attempt.arena)
                .some((entry) => range.contains(entry.key));
            return !isSpared && deleteRow(schema, attempt, key);
          } catch (error) {
            throw schema.unreadable(error, key, value);
          }
        }).length;
      }, (count) => total += count);
    }
    return total;
  }

  /** Ignoring a `limit`, which the other methods take, would delete too much. */
  #refuseOptions(action: string, given: unknown): void {
    if (given === undefined) return;
    throw new TypeError(
      `Cannot ${action} rows of ${this.#catalog.model.name}: expected no options, got ${
        describe(given)
      }`,
    );
  }

  #request(wanted: Wanted, options: SelectOptions): ReaderOptions {
    const { reverse, limit } = readOptionsOf(options, SCAN_OPTIONS);
    const cursor = options.after ?? "";
    const after = cursor === "" ? undefined : this.#parseCursor(cursor);
    return { wanted, reverse, limit, after, sizes: BULK_SIZES };
  }

  #parseCursor(cursor: string): Uint8Array {
    const { space, name } = this.#catalog.model;
    const { index } = this.#query;
    const all = prefixRange(index ? space.index(index.tag) : space.rows);
    return keyOfCursor(cursor, all, index ? `${name}.${index.name}` : name);
  }

  #reader<T>(request: ReaderOptions): QueryReader<T> {
    return new QueryReader(this.#catalog, this.#query, request);
  }

  #results<T>(wanted: Wanted, options: SelectOptions): Results<T> {
    const request = this.#request(wanted, options);
    const after = options.after || undefined;
    return new QueryResults(this.#catalog, this.#query, request, after);
  }
}
