// What all adapters share, so that each is left with its client's calls alone.

import { isBytes } from "../bytes/view.ts";
import { KeyRange, successor } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import { type Commit, CommitQueue } from "./commits.ts";
import { checkBatch, checkKey, checkKeys, type Rules } from "./limits.ts";
import { EntryPage, sizeOfEntry, takeBytes } from "./page.ts";
import { rangeAfter, spanOf } from "./span.ts";
import type { Entry, ReadOptions, Store } from "./store.ts";
import { setSyncReader, type SyncReader } from "./sync_reader.ts";

type Awaitable<T> = T | Promise<T>;

/** A checked request for entries. */
export interface Request {
  readonly range: KeyRange;
  readonly options: ReadOptions & { readonly reverse: boolean };
  readonly maxBytes: number;
}

/** A client's calls. They get only input that the store takes, and never an empty batch or range. */
export interface Driver {
  get(key: Uint8Array): Awaitable<Uint8Array | undefined>;
  getMany?(keys: readonly Uint8Array[]): Awaitable<(Uint8Array | undefined)[]>;
  /** It may stop short of the limit once its entries take `maxBytes`. */
  read(request: Request): Awaitable<Entry[]>;
  count?(range: KeyRange): Awaitable<number>;
  /**
   * Serves `write` and `writeIf`. Any error but an `UnknownOutcomeError` must
   * mean that nothing was applied.
   */
  readonly commit: Commit;
  /** Whether commits apply in the order of the calls. Else they are queued. */
  readonly keepsOrder?: boolean;
  readonly reader?: SyncReader;
}

/** The table of a store on SQL, unless the user names one. */
export const DEFAULT_TABLE = "ordkey";

/** A client that cannot bound a reply in bytes is asked for this many rows at once. */
const CHUNK_ROWS = 128;

/** The store that checks each call by `rules`, then hands it to `driver`. */
export function adapt(rules: Rules, driver: Driver): Store {
  const queue = !driver.keepsOrder && new CommitQueue(rules, driver.commit);
  const commit: Commit = (checks, changes) => {
    checkBatch(rules, checks, changes);
    if (checks.length + changes.length === 0) return true;
    return queue ? queue.add(checks, changes) : driver.commit(checks, changes);
  };
  const { getMany, count, reader } = driver;
  const store: Store = {
    limits: rules.limits,
    async get(key) {
      checkKey(rules, key);
      return await driver.get(key);
    },
    async read(wanted, given = {}) {
      const { isEmpty, reverse, limit } = spanOf(wanted, given);
      const { maxBytes = Infinity } = given;
      const range = !isEmpty && fitRange(rules, wanted);
      if (!range) return [];
      const request = { range, options: { reverse, limit }, maxBytes };
      return takeBytes(await driver.read(request), maxBytes);
    },
    async write(changes) {
      await commit([], changes);
    },
    writeIf: async (checks, changes) => await commit(checks, changes),
  };
  store.getMany = getMany && (async (keys) => {
    checkKeys(rules, keys);
    return keys.length > 0 ? await getMany(keys) : [];
  });
  store.count = count && (async (wanted) => {
    const range = !spanOf(wanted).isEmpty && fitRange(rules, wanted);
    return range ? await count(range) : 0;
  });
  if (reader) setSyncReader(store, checkedReader(rules, reader));
  return store;
}

/** Serves `request` with reads of a few rows each, so that it stops near `maxBytes`. */
export async function readInChunks(
  { range, options: { reverse, limit = Infinity }, maxBytes }: Request,
  read: (range: KeyRange, options: Request["options"]) => Promise<Entry[]>,
  chunkRows: number = CHUNK_ROWS,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  while (entries.length < limit && maxBytes > 0 && !range.isEmpty) {
    const rows = Math.min(chunkRows, limit - entries.length);
    const chunk = await read(range, { reverse, limit: rows });
    for (const entry of chunk) maxBytes -= sizeOfEntry(entry);
    entries.push(...chunk);
    if (chunk.length < rows) break;
    range = rangeAfter(range, chunk[rows - 1].key, reverse);
  }
  return entries;
}

/** `items` in runs of at most `size`. */
export function chunksOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from(
    { length: Math.ceil(items.length / size) },
    (_, index) => items.slice(index * size, (index + 1) * size),
  );
}

function checkedReader(rules: Rules, reader: SyncReader): SyncReader {
  return {
    mustYield: reader.mustYield,
    refresh: reader.refresh,
    get(key, decode) {
      checkKey(rules, key);
      return reader.get(key, decode);
    },
    page(wanted, reverse, limit) {
      const range = limit > 0 && fitRange(rules, wanted);
      return range
        ? reader.page(range, reverse, limit)
        : new EntryPage([], false);
    },
  };
}

/** `range` with bounds that the store takes, or undefined if it holds no key. */
function fitRange(rules: Rules, range: KeyRange): KeyRange | undefined {
  const start = fitBound(rules, range.start);
  if (start === undefined) return undefined;
  const end = fitBound(rules, range.end);
  const isSame = start === range.start && end === range.end;
  const fitted = isSame ? range : new KeyRange(start, end);
  return fitted.isEmpty ? undefined : fitted;
}

/**
 * Stores refuse a bound that is too long for a key. No stored key starts with
 * such bytes, so the next key that fits divides the rows in the same place.
 */
function fitBound(
  rules: Rules,
  bound: Uint8Array | undefined,
): Uint8Array | undefined {
  const isTooLong = (key: Uint8Array): boolean =>
    rules.keySize(key) > rules.limits.keyBytes;
  if (bound === undefined || !isTooLong(bound)) return bound;
  let length = Math.min(bound.length, rules.limits.keyBytes + 1);
  while (isTooLong(bound.subarray(0, length - 1))) length--;
  let next: Uint8Array | undefined = bound.subarray(0, length);
  while (next !== undefined && isTooLong(next)) next = successor(next);
  return next;
}

/** Throws unless `client` has `member`, as when it was not awaited. */
export function checkClient(
  name: string,
  client: unknown,
  member: string,
): void {
  if ((client as Record<string, unknown> | undefined)?.[member]) return;
  throw new TypeError(
    `Cannot use ${name}: expected an open client, got ${describe(client)}`,
  );
}

/** A copy with a buffer of its own, for a client that keeps or clones what it is given. */
export function detach(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

/** Checks a value from a store in which other code can keep any type. */
export function storedBytes(name: string, value: unknown): Uint8Array {
  if (isBytes(value)) return value;
  throw new TypeError(
    `Cannot read from ${name}: expected a Uint8Array, got ${describe(value)}`,
  );
}
