import type { KeyRange } from "../encoding/key_range.ts";
import { ownBytes } from "../wire/allocate.ts";
import { adapt, checkClient } from "./adapter.ts";
import { type Commit, holds } from "./commits.ts";
import { rulesOf } from "./limits.ts";
import { type LmdbInternals, lmdbReader } from "./lmdb_reader.ts";
import { nextTurn, Snapshots } from "./lmdb_snapshots.ts";
import { takeBytes, viewBytes } from "./page.ts";
import { asBound, type Span, spanOf } from "./span.ts";
import type { Change, Check, Entry, ReadOptions, Store } from "./store.ts";
import type { SyncReader } from "./sync_reader.ts";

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
  /** Runs `body` within a write transaction. `writeIf` needs it. */
  transaction?<T>(body: () => T): Promise<T>;
  /** Makes the next read see the latest commit. */
  resetReadTxn?(): void;
  /** Counts the keys of a range. */
  getCount?(options: LmdbRange): number;
}

/** What a database keeps of how it was opened. Its declared type omits these. */
interface Settings {
  keyEncoding?: string;
  encoding?: string;
  encoder?: unknown;
  dupSort?: boolean;
  reverseKey?: boolean;
  keyIsUint32?: boolean;
  cache?: unknown;
  maxKeySize?: number;
}

const NAME = "LMDB";
const DEFAULT_KEY_BYTES = 1978;

/** Options for `db.getRange`, on a database with binary keys. */
export function lmdbRange(range: KeyRange, options?: ReadOptions): LmdbRange {
  const found = optionsOf(spanOf(range, options));
  for (const bound of [found.start, found.end]) if (bound) asBound(bound);
  return found;
}

function optionsOf(
  { start, end, reverse, limit }: Omit<Span, "isEmpty">,
): LmdbRange {
  // In reverse the bounds trade places, so each needs the other's rule.
  const options: LmdbRange = {
    exclusiveStart: reverse && end !== undefined,
    inclusiveEnd: reverse,
    reverse,
  };
  const [first, last] = reverse ? [end, start] : [start, end];
  if (first) options.start = first;
  if (last) options.end = last;
  if (limit) options.limit = limit;
  return options;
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
  const snapshots = new Snapshots(db);
  const reader = hasInternals(db)
    ? lmdbReader(db, snapshots, optionsOf)
    : undefined;
  const store = adapt(rulesOf(NAME, { keyBytes }), {
    get: (key) => snapshots.read(() => db.getBinary(key)),
    getMany: (keys) => snapshots.read(() => keys.map((it) => db.getBinary(it))),
    read: ({ range, options, maxBytes }) =>
      snapshots.read(() => {
        const entries = db.getRange(optionsOf(spanOf(range, options)));
        return takeBytes(entries as Iterable<Entry>, maxBytes);
      }),
    count: db.getCount &&
      ((range) => snapshots.read(() => db.getCount!(optionsOf(spanOf(range))))),
    commit: commitOn(db, reader),
    keepsOrder: true,
    reader,
  });
  // A read-only database has neither, and says so at the write.
  if (!!db.batch && !db.transaction) delete store.writeIf;
  return store;
}

function hasInternals(db: object): db is LmdbInternals {
  return ["getBinaryFast", "resetReadTxn", "readKey"].every((it) => it in db);
}

function commitOn(db: LmdbClient, reader: SyncReader | undefined): Commit {
  const isMet = (check: Check): boolean =>
    holds(
      check,
      reader ? reader.get(check.key, viewBytes) : db.getBinary(check.key),
    );
  const isCached = !!(db as Settings).cache;
  const apply = (changes: readonly Change[]): true => {
    for (const change of changes) {
      const key = isCached ? ownBytes(change.key) : change.key;
      if (change.value === null) db.remove(key);
      else db.put(key, isCached ? ownBytes(change.value) : change.value);
    }
    return true;
  };
  const watch = commitWatcher(db);
  let transactions = 0;
  return async (checks, changes) => {
    if (!db.batch) {
      throw new TypeError(`Cannot write to ${NAME}: the database is read-only`);
    }
    // A batch needs no turn on this thread, but would overtake a transaction.
    if (checks.length === 0 && transactions === 0) {
      await watch(db.batch(() => void apply(changes)));
      return true;
    }
    transactions++;
    try {
      return await watch(
        db.transaction!(() => checks.every(isMet) && apply(changes)),
      );
    } finally {
      transactions--;
    }
  };
}

/**
 * A commit that fails, as on a full disk, also rejects promises that only the
 * client holds: one for the cause, and one that it makes at the end of the turn.
 * Unheard, either would end the process.
 */
function commitWatcher(db: LmdbClient): <T>(commit: Promise<T>) => Promise<T> {
  type Failure = { commitError?: Promise<never> } | undefined;
  const ignore = (): void => {};
  const hear = (error: Failure): void => void error?.commitError?.catch(ignore);
  const listen = (): void =>
    void (db as { committed?: PromiseLike<unknown> }).committed
      ?.then(ignore, hear);
  let isDue = false;
  return (commit) => {
    // Within the user's own transaction, the client gives the result itself.
    commit = Promise.resolve(commit);
    commit.catch(hear);
    listen();
    if (!isDue) {
      isDue = true;
      nextTurn(() => {
        isDue = false;
        listen();
      });
    }
    return commit;
  };
}

function checkSettings(settings: Settings): void {
  for (const option of ["keyEncoding", "encoding"] as const) {
    if (settings[option] !== "binary") {
      throw new TypeError(
        `Cannot use ${NAME}: the database was opened without ${option}: "binary"`,
      );
    }
  }
  for (
    const option of ["encoder", "dupSort", "reverseKey", "keyIsUint32"] as const
  ) {
    if (settings[option]) {
      throw new TypeError(
        `Cannot use ${NAME}: the database was opened with ${option}, which changes its rows or their order`,
      );
    }
  }
}
