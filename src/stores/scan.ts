import { fromBase64, toBase64 } from "../bytes/base64.ts";
import { toHex } from "../bytes/hex.ts";
import type { Encoding } from "../encoding/encoding.ts";
import { DecodeError } from "../encoding/errors.ts";
import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import { readPages } from "./pages.ts";
import { rangeAfter, spanOf } from "./span.ts";
import type { Entry, ReadOptions, Store } from "./store.ts";
import type { ValueCodec } from "./value_codec.ts";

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

const CURSOR_FORM = { alphabet: "base64url", padding: false } as const;

/** Checks the request at once, and reads only when iterated. */
export function startScan<K, V>(
  store: Store,
  keys: Encoding<K>,
  values: ValueCodec<V>,
  range: KeyRange,
  options: ScanOptions,
): Scan<K, V> {
  const { reverse } = spanOf(range, options, ["reverse", "limit", "after"]);
  const { limit = Infinity, after } = options;
  let last = after === undefined ? after : keyOfCursor(keys, after);
  range = range.intersect(keys.getKeyRange());
  if (last) range = rangeAfter(range, last, reverse);

  const rowOf = ({ key, value }: Entry): Row<K, V> => {
    try {
      return { key: keys.decode(key), value: values.decode(value) };
    } catch (error) {
      throw error instanceof DecodeError ? namingRow(error, key) : error;
    }
  };
  return {
    get cursor(): string | undefined {
      return last && toBase64(last, CURSOR_FORM);
    },
    async *[Symbol.asyncIterator](): AsyncGenerator<Row<K, V>, void> {
      for await (const page of readPages(store, range, reverse, limit)) {
        for (const entry of page) {
          const row = rowOf(entry);
          last = entry.key;
          yield row;
        }
      }
    },
    async toArray(): Promise<Row<K, V>[]> {
      const rows: Row<K, V>[] = [];
      // The cursor moves only on success, as a failure delivers no row.
      let reached = last;
      for await (const page of readPages(store, range, reverse, limit)) {
        for (const entry of page) rows.push(rowOf(entry));
        reached = page.at(-1)?.key ?? reached;
      }
      last = reached;
      return rows;
    },
  };
}

function namingRow(cause: DecodeError, key: Uint8Array): DecodeError {
  const { message, path, reason, offset } = cause;
  return new DecodeError(
    `${message} (in the row with the key ${toHex(key)})`,
    { path, reason, offset, cause },
  );
}

function keyOfCursor<K>(keys: Encoding<K>, cursor: string): Uint8Array {
  try {
    const key = fromBase64(cursor, CURSOR_FORM);
    keys.decode(key);
    return key;
  } catch (cause) {
    throw new TypeError(
      `Cannot resume a scan: ${describe(cursor)} is no cursor of this table`,
      { cause },
    );
  }
}
