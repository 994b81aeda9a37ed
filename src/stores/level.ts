import type { KeyRange } from "../encoding/key_range.ts";
import { adapt, checkClient, detach } from "./adapter.ts";
import { rulesOf } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { ReadOptions, Store } from "./store.ts";

/** The options of `iterator`, `keys`, `values` and `clear` in abstract-level. */
export interface LevelRange {
  /** The least key. */
  gte: Uint8Array;
  /** The least key above the range. Absent, never undefined, if there is none. */
  lt?: Uint8Array;
  /** Whether the greatest key comes first. */
  reverse: boolean;
  /** The most rows to read. */
  limit?: number;
  /** Keys are bytes, whatever the database's default. */
  keyEncoding: "view";
}

/** The part of an abstract-level database or sublevel that the adapter uses. */
export interface LevelClient {
  /** Reads several values. */
  getMany(keys: unknown[], options: object): Promise<unknown[]>;
  /** Applies operations atomically. */
  batch(operations: object[], options: object): Promise<void>;
  /** Opens an iterator, which `all` reads and closes. */
  iterator(options: object): { all(): Promise<unknown[]> };
}

const NAME = "Level";
/** Given with each call, so that the database's own encodings do not matter. */
const AS_BYTES = { keyEncoding: "view", valueEncoding: "view" } as const;
/** classic-level keeps a limit in 32 bits, and would take 2 ** 32 for 0. */
const GREATEST_LIMIT = 0x7fffffff;

/** Options for `db.iterator`. */
export function levelRange(range: KeyRange, options?: ReadOptions): LevelRange {
  const { start, end, reverse, limit } = spanOf(range, options);
  return {
    gte: start,
    // A bound that is present but undefined would match nothing.
    ...end && { lt: end },
    reverse,
    ...limit && limit <= GREATEST_LIMIT && { limit },
    keyEncoding: "view",
  };
}

/** A store on any abstract-level database or sublevel, such as `classic-level`. */
export function levelStore(db: LevelClient): Store {
  checkClient(NAME, db, "iterator");
  return adapt(rulesOf(NAME, {}), {
    // For a missing key, `get` throws in some versions. This does in none.
    get: async (key) =>
      (await db.getMany([key], AS_BYTES))[0] as Uint8Array | undefined,
    write: (changes) =>
      db.batch(
        // Implementations in memory keep the bytes, and those in browsers clone them.
        changes.map(({ key, value }) =>
          value === null
            ? { type: "del", key }
            : { type: "put", key: detach(key), value: detach(value) }
        ),
        AS_BYTES,
      ),
    async read(range, options) {
      const rows = db.iterator({ ...levelRange(range, options), ...AS_BYTES });
      return (await rows.all() as [Uint8Array, Uint8Array][])
        .map(([key, value]) => ({ key, value }));
    },
  });
}
