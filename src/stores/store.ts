import type { KeyRange } from "../encoding/key_range.ts";

/** A stored key with its value. */
export interface Entry {
  /** The key. */
  readonly key: Uint8Array;
  /** The value. */
  readonly value: Uint8Array;
}

/** One step of a write. */
export interface Change {
  /** The key, of one byte at least. */
  readonly key: Uint8Array;
  /** The new value, or null to delete the key. */
  readonly value: Uint8Array | null;
}

/** What a conditional write expects a key to hold. */
export interface Check {
  /** The key. */
  readonly key: Uint8Array;
  /** Its value, or null if it must have none. */
  readonly value: Uint8Array | null;
}

/** Which end of a range to read from, and how far. */
export interface ReadOptions {
  /** Whether the greatest key comes first. The rows are the same. */
  readonly reverse?: boolean | undefined;
  /** The most rows to read. The default is all. */
  readonly limit?: number | undefined;
}

/** What a scan asks of a store for one page. */
export interface PageOptions extends ReadOptions {
  /** The store may stop after the entry that takes keys and values to this size. */
  readonly maxBytes?: number | undefined;
}

/** The most that a store takes, or `Infinity` where it sets no limit. */
export interface StoreLimits {
  /** Bytes in one key. */
  readonly keyBytes: number;
  /** Bytes in one value. */
  readonly valueBytes: number;
  /** Changes in one write. */
  readonly batchChanges: number;
  /** Bytes of keys in one write. */
  readonly batchKeyBytes: number;
  /** Bytes of keys, values and the store's framing in one write. */
  readonly batchBytes: number;
  /** Checks in one `writeIf`. If this is absent, there is no limit. */
  readonly batchChecks?: number;
}

/**
 * Bytes under keys, in unsigned byte order. An adapter makes one from a client,
 * which stays yours to close. Implement it to put a `Table` on another store.
 *
 * A write applies at most once, and writes apply in the order of their calls. A
 * read sees every write that had settled before it, in any thread or process.
 *
 * Leave the bytes that you pass unchanged until the call settles. The store
 * never changes the bytes that it returns.
 */
export interface Store {
  /** Beyond these, a call is refused with a `StoreLimitError`. */
  readonly limits: StoreLimits;
  /** The value of `key`, if it has one. */
  get(key: Uint8Array): Promise<Uint8Array | undefined>;
  /** Applies all of `changes` in order, or none. */
  write(changes: readonly Change[]): Promise<void>;
  /**
   * The first `limit` entries of `range`, and fewer only if it has no more or
   * they reach `maxBytes`. Nothing stays open afterwards.
   */
  read(range: KeyRange, options?: PageOptions): Promise<Entry[]>;
  /**
   * Applies `changes` if each checked key still holds its value, atomically
   * against all other writes. False means that nothing was applied. A store that
   * cannot tell rejects with an `UnknownOutcomeError`. Collections need this.
   */
  writeIf?(
    checks: readonly Check[],
    changes: readonly Change[],
  ): Promise<boolean>;
  /** The value of each of `keys`, in fewer round trips than `get` would take. */
  getMany?(keys: readonly Uint8Array[]): Promise<(Uint8Array | undefined)[]>;
  /** The number of entries in `range`, without reading their values. */
  count?(range: KeyRange): Promise<number>;
}

/**
 * What the body of a `transaction` is given, to pass to `in` of a collection or
 * a table.
 */
export interface Transaction {
  /** The store that it works on. */
  readonly store: Store;
  /** The value of `key`, after this transaction's own writes. The commit checks it. */
  get(key: Uint8Array): Promise<Uint8Array | undefined>;
  /** Adds `changes` to the commit. */
  write(changes: readonly Change[]): void;
}
