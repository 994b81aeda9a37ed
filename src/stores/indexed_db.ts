import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import {
  adapt,
  checkClient,
  detach,
  readInChunks,
  storedBytes,
} from "./adapter.ts";
import { holds } from "./commits.ts";
import { rulesOf } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Change, Check, Entry, ReadOptions, Store } from "./store.ts";

/** The two arguments of `openCursor`. The first is an `IDBKeyRange`. */
export type IndexedDbRange = [
  query: typeof globalThis extends { IDBKeyRange: { prototype: infer Query } }
    ? Query
    : unknown,
  direction: "next" | "prev",
];

/** The part of an `IDBObjectStore` that the adapter uses. */
export interface IndexedDbObjectStore {
  /** Null if keys are kept apart from values. */
  readonly keyPath: unknown;
  /** Requests values. */
  getAll(query: unknown, count?: number): { readonly result: unknown[] };
  /** Requests keys. */
  getAllKeys(query: unknown, count?: number): { readonly result: unknown[] };
  /** Requests one entry after another. */
  openCursor(query: unknown, direction: "next" | "prev"): {
    readonly result: { key: unknown; value: unknown; continue(): void } | null;
    addEventListener(type: "success", listener: () => void): void;
  };
  /** Requests a put. */
  put(value: unknown, key: unknown): unknown;
  /** Requests a delete. */
  delete(key: unknown): unknown;
}

/** The part of an `IDBDatabase` that the adapter uses. */
export interface IndexedDbClient {
  /** The object stores. */
  readonly objectStoreNames: { contains(name: string): boolean };
  /** Starts a transaction. */
  transaction(name: string, mode: "readonly" | "readwrite", options?: object): {
    readonly error: unknown;
    objectStore(name: string): IndexedDbObjectStore;
    abort(): void;
    addEventListener(type: "complete" | "abort", listener: () => void): void;
  };
}

/** How a store on IndexedDB writes. */
export interface IndexedDbOptions {
  /** With `"strict"`, each write waits for the disk. The default is the browser's. */
  readonly durability?: "default" | "strict" | "relaxed";
}

/** What every request has beyond its result. */
type Requested<T> = {
  readonly result: T;
  addEventListener(type: "success", listener: () => void): void;
};

interface Host {
  IDBKeyRange: { bound(...bounds: unknown[]): IndexedDbRange[0] };
}

const NAME = "IndexedDB";

/** Arguments for `openCursor(...)`. The first also suits `getAll` and `count`. */
export function indexedDbRange(
  range: KeyRange,
  options: Pick<ReadOptions, "reverse"> = {},
): IndexedDbRange {
  const { start, end, reverse, isEmpty } = spanOf(range, options, [
    "reverse",
    "maxBytes",
  ]);
  const { IDBKeyRange } = globalThis as unknown as Host;
  const query = isEmpty
    // Equal bounds would throw. No key lies strictly between these two.
    ? IDBKeyRange.bound(Uint8Array.of(0), Uint8Array.of(0, 0), true, true)
    // Arrays sort right after all bytes.
    : IDBKeyRange.bound(detach(start), end ? detach(end) : [], false, true);
  return [query, reverse ? "prev" : "next"];
}

/** A store on the object store `name`, which must exist and have no `keyPath`. */
export function indexedDbStore(
  db: IndexedDbClient,
  name: string,
  { durability = "default" }: IndexedDbOptions = {},
): Store {
  checkObjectStore(db, name);

  /** Runs `request` in a transaction, and settles when that has ended. */
  const transact = <T>(
    mode: "readonly" | "readwrite",
    request: (objects: IndexedDbObjectStore) => T,
  ): Promise<T> =>
    new Promise((resolve, reject) => {
      const transaction = db.transaction(name, mode, { durability });
      try {
        const requests = request(transaction.objectStore(name));
        transaction.addEventListener("complete", () => resolve(requests));
        transaction.addEventListener("abort", () =>
          reject(
            transaction.error ??
              new Error(`Cannot use ${NAME}: the transaction was aborted`),
          ));
      } catch (error) {
        reject(error);
        transaction.abort();
      }
    });

  const getMany = async (keys: readonly Uint8Array[]) =>
    (await transact("readonly", (objects) => requestValues(objects, keys)))
      .map(valueOf);

  async function list(
    range: KeyRange,
    { reverse, limit }: ReadOptions,
  ): Promise<Entry[]> {
    const [query] = indexedDbRange(range);
    const [keys, values] = await transact(
      "readonly",
      (objects) =>
        reverse
          ? requestBackwards(objects, query, limit!)
          : [objects.getAllKeys(query, limit), objects.getAll(query, limit)],
    );
    // Each read of `result` may build its array anew.
    const stored = values.result;
    return keys.result.map((key, index): Entry => ({
      key: new Uint8Array(key as ArrayBuffer),
      value: storedBytes(NAME, stored[index]),
    }));
  }

  return adapt(rulesOf(NAME, {}), {
    get: async (key) => (await getMany([key]))[0],
    getMany,
    read: (request) => readInChunks(request, list),
    async count(range) {
      const [query] = indexedDbRange(range);
      const counted = await transact(
        "readonly",
        (objects) =>
          (objects as unknown as { count(query: unknown): Requested<number> })
            .count(query),
      );
      return counted.result;
    },
    async commit(checks, changes) {
      const mode = changes.length > 0 ? "readwrite" : "readonly";
      const outcome = await transact(
        mode,
        (objects) => requestCommit(objects, checks, changes),
      );
      return outcome.isApplied;
    },
    // Transactions that overlap run in the order of their creation.
    keepsOrder: true,
  });
}

/** `get` could not tell a missing key from a stored `undefined`. */
function requestValues(
  objects: IndexedDbObjectStore,
  keys: readonly Uint8Array[],
): Requested<unknown[]>[] {
  return keys.map((key) => objects.getAll(detach(key)) as Requested<unknown[]>);
}

function valueOf({ result }: Requested<unknown[]>): Uint8Array | undefined {
  return result.length > 0 ? storedBytes(NAME, result[0]) : undefined;
}

/** Requests the changes once the checked values have come, in the same transaction. */
function requestCommit(
  objects: IndexedDbObjectStore,
  checks: readonly Check[],
  changes: readonly Change[],
): { isApplied: boolean } {
  const outcome = { isApplied: false };
  const found = requestValues(objects, checks.map(({ key }) => key));
  const apply = (): void => {
    if (!checks.every((it, at) => holds(it, valueOf(found[at])))) return;
    for (const { key, value } of changes) {
      if (value === null) objects.delete(detach(key));
      else objects.put(detach(value), detach(key));
    }
    outcome.isApplied = true;
  };
  if (found.length === 0) apply();
  else found.at(-1)!.addEventListener("success", apply);
  return outcome;
}

/** Like `getAllKeys` and `getAll`, which not every browser can reverse. */
function requestBackwards(
  objects: IndexedDbObjectStore,
  query: unknown,
  count: number,
): { result: unknown[] }[] {
  const keys: unknown[] = [];
  const values: unknown[] = [];
  const request = objects.openCursor(query, "prev");
  request.addEventListener("success", () => {
    const cursor = request.result;
    if (cursor === null) return;
    keys.push(cursor.key);
    if (values.push(cursor.value) < count) cursor.continue();
  });
  return [{ result: keys }, { result: values }];
}

function checkObjectStore(db: IndexedDbClient, name: string): void {
  checkClient(NAME, db, "objectStoreNames");
  if (!db.objectStoreNames.contains(name)) {
    throw new TypeError(
      `Cannot use ${NAME}: expected the name of an object store, got ${
        describe(name)
      }`,
    );
  }
  if (db.transaction(name, "readonly").objectStore(name).keyPath !== null) {
    throw new TypeError(
      `Cannot use ${NAME}: the object store "${name}" has a keyPath`,
    );
  }
}
