import type { KeyRange } from "../encoding/key_range.ts";
import { ownBytes } from "../wire/allocate.ts";
import { adapt, checkClient, detach, type Request } from "./adapter.ts";
import { holds } from "./commits.ts";
import { rulesOf } from "./limits.ts";
import { sizeOfEntry } from "./page.ts";
import { asBound, spanOf } from "./span.ts";
import type { Entry, ReadOptions, Store } from "./store.ts";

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
  iterator(options: object): {
    all(): Promise<unknown[]>;
    nextv?(size: number): Promise<unknown[]>;
    close?(): Promise<void>;
  };
}

/** How a store on Level writes. */
export interface LevelOptions {
  /** Whether each write waits for the disk, so that a power cut cannot lose it. */
  readonly sync?: boolean;
}

const NAME = "Level";
/** Given with each call, so that the database's own encodings do not matter. */
const AS_BYTES = { keyEncoding: "view", valueEncoding: "view" } as const;
/** classic-level keeps a limit in 32 bits, and would take 2 ** 32 for 0. */
const MAX_LIMIT = 0x7fffffff;
const CHUNK_ROWS = 1024;

/** The last commit on each root database. No other process can have it open. */
const lastCommits = /* @__PURE__ */ new WeakMap<object, Promise<unknown>>();

/** Options for `db.iterator`. */
export function levelRange(range: KeyRange, options?: ReadOptions): LevelRange {
  const { start, end, reverse, limit } = spanOf(range, options);
  return {
    gte: asBound(ownBytes(start)),
    // A bound that is present but undefined would match nothing.
    ...end && { lt: asBound(ownBytes(end)) },
    reverse,
    ...limit && limit <= MAX_LIMIT && { limit },
    keyEncoding: "view",
  };
}

/** A store on any abstract-level database or sublevel, such as `classic-level`. */
export function levelStore(db: LevelClient, options: LevelOptions = {}): Store {
  checkClient(NAME, db, "iterator");
  const root = (db as { db?: object }).db ?? db;
  const writing = options.sync ? { ...AS_BYTES, sync: true } : AS_BYTES;
  // For a missing key, `get` throws in some versions. This does in none.
  const getMany = (keys: readonly Uint8Array[]) =>
    db.getMany(keys.map(ownBytes), AS_BYTES) as Promise<Uint8Array[]>;
  return adapt(rulesOf(NAME, {}), {
    get: async (key) => (await getMany([key]))[0],
    getMany,
    read: (request) => read(db, request),
    commit: (checks, changes) =>
      exclusively(root, async () => {
        const found = checks.length > 0 &&
          await getMany(checks.map(({ key }) => key));
        if (found && !checks.every((it, at) => holds(it, found[at]))) {
          return false;
        }
        // Implementations in memory keep the bytes, and those in browsers clone them.
        const operations = changes.map(({ key, value }) =>
          value === null
            ? { type: "del", key: detach(key) }
            : { type: "put", key: detach(key), value: detach(value) }
        );
        await db.batch(operations, writing);
        return true;
      }),
  });
}

/** Runs `commit` after those of every other adapter of the same database. */
function exclusively<T>(root: object, commit: () => Promise<T>): Promise<T> {
  const result = (lastCommits.get(root) ?? Promise.resolve()).then(commit);
  lastCommits.set(root, result.catch(() => {}));
  return result;
}

async function read(
  db: LevelClient,
  { range, options, maxBytes }: Request,
): Promise<Entry[]> {
  const isBounded = maxBytes < Infinity;
  const iterator = db.iterator({
    ...levelRange(range, options),
    ...AS_BYTES,
    ...isBounded && { highWaterMarkBytes: maxBytes },
  });
  const entriesOf = (rows: unknown[]): Entry[] =>
    (rows as Uint8Array[][]).map(([key, value]) => ({ key, value }));
  if (!isBounded || !iterator.nextv) return entriesOf(await iterator.all());
  const entries: Entry[] = [];
  try {
    while (maxBytes > 0 && entries.length !== options.limit) {
      const chunk = entriesOf(await iterator.nextv(CHUNK_ROWS));
      if (chunk.length === 0) break;
      for (const entry of chunk) maxBytes -= sizeOfEntry(entry);
      entries.push(...chunk);
    }
  } finally {
    await iterator.close?.();
  }
  return entries;
}
