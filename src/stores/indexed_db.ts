import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import { adapt, checkClient, detach, storedBytes } from "./adapter.ts";
import { rulesOf } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Entry, ReadOptions, Store } from "./store.ts";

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
  transaction(name: string, mode: "readonly" | "readwrite"): {
    readonly error: unknown;
    objectStore(name: string): IndexedDbObjectStore;
    abort(): void;
    addEventListener(type: "complete" | "abort", listener: () => void): void;
  };
}

interface Host {
  IDBKeyRange: { bound(...bounds: unknown[]): IndexedDbRange[0] };
}

const NAME = "IndexedDB";
/** A count is an unsigned 32-bit integer. */
const GREATEST_COUNT = 0xffffffff;

/** Arguments for `openCursor(...)`. The first also suits `getAll` and `count`. */
export function indexedDbRange(
  range: KeyRange,
  options: Pick<ReadOptions, "reverse"> = {},
): IndexedDbRange {
  const { start, end, reverse, isEmpty } = spanOf(range, options, ["reverse"]);
  const { IDBKeyRange } = globalThis as unknown as Host;
  const query = isEmpty
    // Equal bounds would throw. No key lies strictly between these two.
    ? IDBKeyRange.bound(Uint8Array.of(0), Uint8Array.of(0, 0), true, true)
    // Arrays sort right after all bytes.
    : IDBKeyRange.bound(start, end ?? [], false, true);
  return [query, reverse ? "prev" : "next"];
}

/** A store on the object store `name`, which must exist and have no `keyPath`. */
export function indexedDbStore(db: IndexedDbClient, name: string): Store {
  checkObjectStore(db, name);

  /** Runs `request` in a transaction, and settles when that has ended. */
  const transact = <T>(
    mode: "readonly" | "readwrite",
    request: (objects: IndexedDbObjectStore) => T,
  ): Promise<T> =>
    new Promise((resolve, reject) => {
      const transaction = db.transaction(name, mode);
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

  return adapt(rulesOf(NAME, {}), {
    async get(key) {
      const { result } = await transact("readonly", (all) => all.getAll(key));
      return result.length > 0 ? storedBytes(NAME, result[0]) : undefined;
    },
    write: (changes) =>
      transact("readwrite", (objects) => {
        for (const { key, value } of changes) {
          if (value === null) objects.delete(key);
          else objects.put(detach(value), key);
        }
      }),
    async read(range, { reverse, limit = Infinity }) {
      const [query] = indexedDbRange(range);
      const count = Math.min(limit, GREATEST_COUNT);
      const [keys, values] = await transact(
        "readonly",
        (objects) =>
          reverse
            ? requestBackwards(objects, query, count)
            : [objects.getAllKeys(query, count), objects.getAll(query, count)],
      );
      // Each read of `result` may build its array anew.
      const stored = values.result;
      return keys.result.map((key, index): Entry => ({
        key: new Uint8Array(key as ArrayBuffer),
        value: storedBytes(NAME, stored[index]),
      }));
    },
  });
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
