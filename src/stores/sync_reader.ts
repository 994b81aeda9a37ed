// A store in this process can be read in place, with no promise and no new buffer.

import type { KeyRange } from "../encoding/key_range.ts";
import type { Decode, Page } from "./page.ts";
import type { Store } from "./store.ts";

/** Reads without promises. Its reads share one snapshot until the caller awaits. */
export interface SyncReader {
  /** Whether the event loop is due a turn, which only the store's own reads can wait for. */
  mustYield(): boolean;
  /** Makes later reads see every write that has settled. */
  refresh(): void;
  /** The decoded value of `key`, if it has one. */
  get<T>(key: Uint8Array, decode: Decode<T>): T | undefined;
  /** Up to `limit` entries of `range`, within about `PAGE_BYTES`. */
  page(range: KeyRange, reverse: boolean, limit: number): Page;
}

type Reads = Pick<Store, "get" | "getMany" | "read">;

const readers = /* @__PURE__ */ new WeakMap<
  Store["read"],
  Reads & { readonly reader: SyncReader }
>();

/** Lets `reader` stand in for the present reading methods of `store`. */
export function setSyncReader(store: Reads, reader: SyncReader): void {
  const { get, getMany, read } = store;
  readers.set(read, { get, getMany, read, reader });
}

/** The reader of `store`, if it has one. A wrapper that replaces a method is never bypassed. */
export function syncReaderOf(store: Reads): SyncReader | undefined {
  const found = readers.get(store.read);
  const isIntact = found?.get === store.get && found.getMany === store.getMany;
  return isIntact && !found.reader.mustYield() ? found.reader : undefined;
}
