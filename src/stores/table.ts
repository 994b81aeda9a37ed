import type { Encoding } from "../encoding/encoding.ts";
import type { KeyRange } from "../encoding/key_range.ts";
import { withoutPool } from "../wire/allocate.ts";
import { describe } from "../wire/fault.ts";
import { type Scan, type ScanOptions, startScan } from "./scan.ts";
import type { Change, Store, Transaction } from "./store.ts";
import { syncReaderOf } from "./sync_reader.ts";
import { inPlaceDecoder, type ValueCodec } from "./value_codec.ts";

/** One step of a table's batch. */
export type Operation<K, V> =
  | { readonly type: "put"; readonly key: K; readonly value: V }
  | { readonly type: "delete"; readonly key: K };

/**
 * Typed rows in a store, in the order of their keys. Tables can share a store
 * if their key encodings have different prefixes: none reads beyond its own.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { IntEncoding } from "@ordkey/ordkey";
 * import { jsonCodec, lmdbStore, Table } from "@ordkey/ordkey/stores";
 * import { open } from "lmdb";
 *
 * const db = open({ keyEncoding: "binary", encoding: "binary" }); // temporary
 * const names = new Table(lmdbStore(db), new IntEncoding(), jsonCodec<string>());
 * await names.batch([
 *   { type: "put", key: 10, value: "ten" },
 *   { type: "put", key: -1, value: "minus one" },
 * ]);
 *
 * const first = names.scan(undefined, { limit: 1 });
 * assert.deepEqual(await first.toArray(), [{ key: -1, value: "minus one" }]);
 * const rest = names.scan(undefined, { after: first.cursor });
 * assert.deepEqual(await rest.toArray(), [{ key: 10, value: "ten" }]);
 * await db.close();
 * ```
 */
export class Table<K, V> {
  readonly #store: Store;
  readonly #keys: Encoding<K>;
  readonly #values: ValueCodec<V>;

  /** A table in `store`. `values` is `jsonCodec()`, `bytesCodec()` or any `Encoding`. */
  constructor(store: Store, keys: Encoding<K>, values: ValueCodec<V>) {
    checkPart("a Store, as an adapter returns", store, store?.limits);
    checkPart("an Encoding for the keys", keys, keys?.getKeyRange);
    checkPart("a codec for the values", values, values?.decode);
    this.#store = store;
    this.#keys = keys;
    this.#values = values;
  }

  /** All keys that its rows can have. Tables whose ranges overlap cannot share a store. */
  get range(): KeyRange {
    return this.#keys.getKeyRange();
  }

  /** The value of `key`, or undefined if there is no such row. */
  async get(key: K): Promise<V | undefined> {
    const encoded = this.#keys.encode(key);
    const decode = inPlaceDecoder(this.#values);
    const reader = decode && syncReaderOf(this.#store);
    if (reader) {
      reader.refresh();
      return reader.get(encoded, decode);
    }
    const bytes = await this.#store.get(encoded);
    return bytes && this.#values.decode(bytes);
  }

  /** The same table within a transaction, which cannot scan. */
  in(transaction: Transaction): Table<K, V> {
    if (transaction?.store !== this.#store) {
      throw new TypeError(
        `Cannot use a table in ${
          describe(transaction)
        }: expected a transaction on the table's store`,
      );
    }
    const store: Store = {
      limits: this.#store.limits,
      get: (key) => transaction.get(key),
      write: (changes) => Promise.resolve(transaction.write(changes)),
      read: () =>
        Promise.reject(
          new TypeError(
            "Cannot scan in a transaction: it guards keys, and not ranges",
          ),
        ),
    };
    return new Table(store, this.#keys, this.#values);
  }

  /** Adds a row, or replaces it. */
  put(key: K, value: V): Promise<void> {
    return this.batch([{ type: "put", key, value }]);
  }

  /** Removes a row, if it is there. */
  delete(key: K): Promise<void> {
    return this.batch([{ type: "delete", key }]);
  }

  /** Applies all of `operations` in order, or none. */
  async batch(operations: Iterable<Operation<K, V>>): Promise<void> {
    await this.#store.write(this.changes(operations));
  }

  /**
   * Encodes `operations` and writes nothing. Pass the changes of several tables
   * to one `store.write`, and they are applied together.
   */
  changes(operations: Iterable<Operation<K, V>>): Change[] {
    if (!operations?.[Symbol.iterator]) {
      throw badBatch("a list of operations", operations);
    }
    const changes: Change[] = [];
    for (const operation of operations) {
      const type: unknown = operation?.type;
      if (type !== "put" && type !== "delete") {
        const wanted = `the type "put" or "delete" at index ${changes.length}`;
        throw badBatch(wanted, type);
      }
      changes.push({
        key: this.#keys.encode(operation.key),
        value: operation.type === "put"
          ? withoutPool((it) => this.#values.encode(it), operation.value)
          : null,
      });
    }
    return changes;
  }

  /**
   * Streams the rows in `range`, or all of this table. It reads a page at a time
   * and holds nothing open in between, so you can write or stop at any row.
   */
  scan(
    range: KeyRange = this.#keys.getKeyRange(),
    options: ScanOptions = {},
  ): Scan<K, V> {
    return startScan(
      this.#store,
      this.#keys,
      this.#values,
      range,
      options,
    );
  }
}

function checkPart(wanted: string, part: unknown, member: unknown): void {
  if (member) return;
  throw new TypeError(
    `Cannot make a table: expected ${wanted}, got ${describe(part)}`,
  );
}

function badBatch(wanted: string, found: unknown): TypeError {
  return new TypeError(
    `Cannot encode a batch: expected ${wanted}, got ${describe(found)}`,
  );
}
