// Turns a query's hits into rows or keys, in batches. A batch counts only if the
// store's record was the same before its entries were read and after.

import { DecodeError } from "../../encoding/errors.ts";
import { cursorOf } from "../../stores/cursor.ts";
import { getMany } from "../../stores/pages.ts";
import { syncReaderOf } from "../../stores/sync_reader.ts";
import { Fault } from "../../wire/fault.ts";
import { SchemaError } from "../errors.ts";
import { Arena, inputOf, isEqual } from "../format/bytes.ts";
import { wholeOf } from "../format/index_format.ts";
import type { Catalog } from "../schema/catalog.ts";
import type { Fields } from "../schema/row_codec.ts";
import type { Schema } from "../schema/schema.ts";
import { unlessDamaged } from "../upkeep/entries.ts";
import { type Hit, type Hits, hitsOf, placeOf } from "./hits.ts";
import { rowsByIndex, rowsByKey } from "./in_place.ts";
import type { Query } from "./query.ts";

/** What to make of each hit: the row, its key's fields, or only its key's bytes. */
export type Wanted = "rows" | "keys" | "bytes";

/** Items, each with the hit that it came from. */
export interface Batch<T> {
  readonly size: number;
  readonly items: readonly T[];
  readonly hits: readonly Hit[];
}

export interface ReaderOptions {
  readonly wanted: Wanted;
  readonly reverse: boolean;
  readonly limit: number;
  /** The place to go on from. */
  readonly after: Uint8Array | undefined;
  /** The sizes of the first batch and of the largest. */
  readonly sizes: readonly [first: number, max: number];
}

const GROWTH = 4;

export class QueryReader<T = Fields> {
  readonly #catalog: Catalog;
  readonly #query: Query;
  readonly #options: ReaderOptions;
  #remaining: number;
  #size: number;
  #last: Uint8Array | undefined;
  #open: { readonly schema: Schema; readonly hits: Hits } | undefined;
  /** What the row after the last batch has in store. */
  #failure: Error | undefined;

  constructor(catalog: Catalog, query: Query, options: ReaderOptions) {
    this.#catalog = catalog;
    this.#query = query;
    this.#options = options;
    this.#remaining = options.limit;
    this.#size = options.sizes[0];
    this.#last = options.after;
  }

  get done(): boolean {
    return !this.#failure && (this.#remaining <= 0 || !!this.#open?.hits.done);
  }

  /** Whether the next call would throw for a row that cannot be read. */
  get hasFailed(): boolean {
    return !!this.#failure;
  }

  /** The next batch, which may be empty. */
  async next(): Promise<Batch<T>> {
    if (this.#failure) throw this.#failure;
    const { store } = this.#catalog;
    const size = Math.min(this.#size, this.#remaining);
    while (true) {
      if (!this.#open) {
        const schema = await schemaFor(this.#catalog, this.#query);
        const format = schema.formatOf(this.#query.index);
        const { reverse } = this.#options;
        this.#open = {
          schema,
          hits: hitsOf(store, this.#query, format, reverse, this.#last),
        };
      }
      const hits = await this.#open.hits.next(size);
      const batch = this.#resolveInPlace(this.#open.schema, hits) ??
        await this.#resolve(this.#open.schema, hits);
      if (batch) {
        this.#remaining -= batch.size;
        this.#size = Math.min(GROWTH * size, this.#options.sizes[1]);
        if (hits.length > 0) this.#last = placeOf(this.#query, hits.at(-1)!);
        return batch;
      }
      this.#open = undefined;
    }
  }

  #resolveInPlace(schema: Schema, hits: readonly Hit[]): Batch<T> | undefined {
    const { store, codec } = this.#catalog;
    const { index, branches } = this.#query;
    if (this.#options.wanted !== "rows" || schema.pending) return undefined;
    let rows: Fields[] | undefined;
    if (index) {
      const reader = syncReaderOf(store);
      // A single branch has just refreshed for its page. A merge may have read ahead.
      if (branches.length !== 1) reader?.refresh();
      rows = reader &&
        rowsByIndex(reader, codec, schema, schema.formatOf(index), hits);
    } else rows = rowsByKey(codec, schema, hits);
    return rows && { size: rows.length, items: rows as T[], hits };
  }

  /** Gives nothing if the record has changed, so that the hits must be read again. */
  async #resolve(
    schema: Schema,
    all: readonly Hit[],
  ): Promise<Batch<T> | undefined> {
    const catalog = this.#catalog;
    const { index } = this.#query;
    const { wanted } = this.#options;
    const arena = new Arena();
    let [hits, keys] = [all, all.map(({ key }) => key)];
    let values: (Uint8Array | undefined)[] = [];
    if (index) {
      const format = schema.formatOf(index);
      const named = all.map((hit) =>
        unlessDamaged(() => format.rowKeyOf(wholeOf(hit), arena))
      );
      hits = all.filter((_, at) => named[at]);
      keys = named.filter((key) => key !== undefined);
      const rows = wanted === "rows" ? keys : [];
      const { store, model } = catalog;
      values = await getMany(store, [...rows, model.space.record]);
      const record = values.pop();
      if (!isEqual(record, schema.stored)) {
        return void await catalog.observe(record);
      }
    }
    // Until the record covers the program, another version may claim the same places.
    if (schema.pending && await this.#hasChanged(schema)) return undefined;

    const batch = { size: 0, items: [] as T[], hits: [] as Hit[] };
    for (let at = 0; at < hits.length; at++) {
      const value = index ? values[at] : hits[at].value;
      try {
        const item = this.#itemOf(schema, hits[at], keys[at], value, arena);
        if (item === undefined) continue;
        batch.size = batch.items.push(item as T);
        batch.hits.push(hits[at]);
      } catch (error) {
        if (error instanceof Fault && await this.#hasChanged(schema)) {
          return undefined;
        }
        this.#fail(schema.unreadable(error, keys[at], value), hits[at]);
        break;
      }
    }
    return batch;
  }

  /** Gives nothing for a row that has gone, or that no longer has this entry. */
  #itemOf(
    schema: Schema,
    hit: Hit,
    key: Uint8Array,
    value: Uint8Array | undefined,
    arena: Arena,
  ): unknown {
    const { codec } = this.#catalog;
    const { index } = this.#query;
    if (this.#options.wanted === "bytes") return key;
    if (this.#options.wanted === "keys") return codec.decodeKey(key);
    const matches = value &&
      (!index ||
        schema.formatOf(index).hasEntry(
          schema.rows.split(key, value),
          hit,
          arena,
        ));
    return matches ? codec.decodeRow(key, inputOf(value), schema) : undefined;
  }

  async #hasChanged(schema: Schema): Promise<boolean> {
    return !isEqual((await this.#catalog.refresh()).stored, schema.stored);
  }

  #fail(error: unknown, hit: Hit): void {
    if (!(error instanceof DecodeError || error instanceof SchemaError)) {
      throw error;
    }
    error.cursor = cursorOf(placeOf(this.#query, hit));
    this.#failure = error;
  }
}

/** A schema under which `query` can run. An index that seems unbuilt may be built by now. */
export async function schemaFor(
  catalog: Catalog,
  { index }: Pick<Query, "index">,
): Promise<Schema> {
  const { settled } = catalog;
  return settled && (!index || settled.indexWith(index.tag)?.state === "built")
    ? settled
    : await catalog.refresh();
}
