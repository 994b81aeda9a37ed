import type { KeyRange } from "../encoding/key_range.ts";
import { adapt, checkClient } from "./adapter.ts";
import { rulesOf } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Entry, ReadOptions, Store } from "./store.ts";

/** The options of `getRange`, `getKeys` and `getCount` in the `lmdb` package. */
export interface LmdbRange {
  /** Where reading begins: the upper bound, in reverse. */
  start?: Uint8Array;
  /** Where reading stops. */
  end?: Uint8Array;
  /** Whether `start` is left out. */
  exclusiveStart: boolean;
  /** Whether `end` is read. */
  inclusiveEnd: boolean;
  /** Whether the greatest key comes first. */
  reverse: boolean;
  /** The most rows to read. */
  limit?: number;
}

/** The part of a database of the `lmdb` package that the adapter uses. */
export interface LmdbClient {
  /** Copies out one value. */
  getBinary(key: Uint8Array): Uint8Array | undefined;
  /** Iterates over a range. */
  getRange(options: LmdbRange): Iterable<{ key: unknown; value: unknown }>;
  /** Queues a put. */
  put(key: Uint8Array, value: Uint8Array): unknown;
  /** Queues a delete. */
  remove(key: Uint8Array): unknown;
  /** Commits together all that `queue` queues. */
  batch(queue: () => void): Promise<unknown>;
}

/** What a database keeps of how it was opened. Its declared type omits these. */
interface Settings {
  keyEncoding?: string;
  encoding?: string;
  encoder?: unknown;
  dupSort?: boolean;
  reverseKey?: boolean;
  maxKeySize?: number;
}

const NAME = "LMDB";
const DEFAULT_KEY_BYTES = 1978;

/** Options for `db.getRange`, on a database with binary keys. */
export function lmdbRange(range: KeyRange, options?: ReadOptions): LmdbRange {
  const { start, end, reverse, limit } = spanOf(range, options);
  return {
    ...reverse
      ? { ...end && { start: end }, end: start }
      : { start, ...end && { end } },
    // In reverse the bounds trade places, so each needs the other's rule.
    exclusiveStart: reverse && end !== undefined,
    inclusiveEnd: reverse,
    reverse,
    ...limit && { limit },
  };
}

/**
 * A store on a database of the `lmdb` package, which must have been opened with
 * `{ keyEncoding: "binary", encoding: "binary" }`.
 */
export function lmdbStore(db: LmdbClient): Store {
  checkClient(NAME, db, "getRange");
  const settings = db as Settings;
  checkSettings(settings);
  const keyBytes = settings.maxKeySize ?? DEFAULT_KEY_BYTES;
  return adapt(rulesOf(NAME, { keyBytes }), {
    get: (key) => db.getBinary(key),
    write(changes) {
      if (!db.batch) {
        throw new TypeError(
          `Cannot write to ${NAME}: the database is read-only`,
        );
      }
      return db.batch(() => {
        for (const { key, value } of changes) {
          if (value === null) db.remove(key);
          else db.put(key, value);
        }
      });
    },
    read: (range, options) =>
      [...db.getRange(lmdbRange(range, options))] as Entry[],
  });
}

function checkSettings(settings: Settings): void {
  for (const option of ["keyEncoding", "encoding"] as const) {
    if (settings[option] !== "binary") {
      throw new TypeError(
        `Cannot use ${NAME}: the database was opened without ${option}: "binary"`,
      );
    }
  }
  for (const option of ["encoder", "dupSort", "reverseKey"] as const) {
    if (settings[option]) {
      throw new TypeError(
        `Cannot use ${NAME}: the database was opened with ${option}, which changes its rows or their order`,
      );
    }
  }
}
