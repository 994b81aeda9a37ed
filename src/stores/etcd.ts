import { toHex } from "../bytes/hex.ts";
import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import { adapt, checkClient } from "./adapter.ts";
import { type Rules, rulesOf } from "./limits.ts";
import { rangeAfter, spanOf } from "./span.ts";
import type { Change, Entry, ReadOptions, Store } from "./store.ts";

/** Node's `Buffer`, which `etcd3` asks for, wherever that type is known. */
export type EtcdBytes = typeof globalThis extends
  { Buffer: { alloc(size: number): infer Bytes } } ? Bytes
  : Uint8Array;

/** The request of `client.kv.range`. */
export interface EtcdRange {
  /** The least key. */
  key: EtcdBytes;
  /** The least key above the range, or `00` if there is none. */
  range_end: EtcdBytes;
  /** The most rows to read, or 0 for all. */
  limit: number;
  /** `"None"` is key order. `"Ascend"` would cost a sort on the server. */
  sort_order: "None" | "Descend";
}

/** The part of an `Etcd3` client that the adapter uses. */
export interface EtcdClient {
  /** The calls of the key-value service. */
  readonly kv: {
    range(request: object): Promise<{ kvs: Entry[]; more: boolean }>;
    txn(request: object): Promise<unknown>;
  };
}

/** The cluster's settings, where they are not etcd's defaults. */
export interface EtcdOptions {
  /** Its `--max-txn-ops`: 128 by default. */
  readonly maxTxnOps?: number;
  /** Its `--max-request-bytes`: 1,572,864 by default. */
  readonly maxRequestBytes?: number;
}

interface Host {
  Buffer?: { from(bytes: Uint8Array): EtcdBytes };
}

interface BreakerError {
  isBrokenCircuitError?: boolean;
}

const NAME = "etcd";
/** The most that four nested protobuf tags and lengths add to a change. */
const CHANGE_FRAME_BYTES = 20;
/** Room for the header that the server adds, with the user's name. */
const REQUEST_FRAME_BYTES = 256;
const REPLY_ROWS = 1024;
const PAUSE_MS = 250;
const MAX_WAIT_MS = 10_000;

function toBuffer(bytes: Uint8Array): EtcdBytes {
  return (globalThis as Host).Buffer?.from(bytes) ?? bytes as EtcdBytes;
}

/** A request for `client.kv.range`. */
export function etcdRange(range: KeyRange, options?: ReadOptions): EtcdRange {
  const { start, end, reverse, limit } = spanOf(range, options);
  return {
    key: toBuffer(start),
    // With no end at all, etcd would read the one key `start`.
    range_end: toBuffer(end ?? Uint8Array.of(0)),
    limit: limit ?? 0,
    sort_order: reverse ? "Descend" : "None",
  };
}

/**
 * A store on a client of the `etcd3` package. Reads are linearizable. The
 * client's own policy retries a call on another member.
 */
export function etcdStore(
  client: EtcdClient,
  options: EtcdOptions = {},
): Store {
  checkClient(NAME, client, "kv");
  if ((client as { prefix?: Uint8Array }).prefix?.length) {
    throw new TypeError(
      `Cannot use ${NAME}: the client is a namespace, which its kv calls ignore; give the keys a prefix instead`,
    );
  }
  return adapt(etcdRules(options), {
    get: async (key) => (await client.kv.range({ key })).kvs[0]?.value,
    write: (changes) => client.kv.txn({ success: operationsOf(changes) }),
    read: (range, options) => read(client, range, options),
  });
}

function etcdRules(options: EtcdOptions): Rules {
  const { maxTxnOps = 128, maxRequestBytes = 1_572_864 } = options;
  for (const [name, value] of Object.entries({ maxTxnOps, maxRequestBytes })) {
    if (!Number.isSafeInteger(value) || value < 1) {
      throw new RangeError(
        `Cannot use ${NAME}: expected a positive integer as ${name}, got ${
          describe(value)
        }`,
      );
    }
  }
  return {
    ...rulesOf(NAME, {
      batchChanges: maxTxnOps,
      batchBytes: maxRequestBytes - REQUEST_FRAME_BYTES,
    }),
    changeSizes: (keySize, value) => [
      keySize,
      keySize + (value?.length ?? 0) + CHANGE_FRAME_BYTES,
    ],
  };
}

/** A transaction may name a key only once, so its last change stands for all. */
function operationsOf(changes: readonly Change[]): object[] {
  const last = new Map(changes.map((change) => [toHex(change.key), change]));
  return Array.from(
    last.values(),
    ({ key, value }) =>
      value === null
        ? { request_delete_range: { key } }
        : { request_put: { key, value } },
  );
}

/**
 * Goes on row by row once a reply is too large for gRPC. Trying sizes in between
 * would not do: the client counts each such reply as the failure of a member.
 */
async function read(
  client: EtcdClient,
  range: KeyRange,
  { reverse = false, limit = Infinity }: ReadOptions,
): Promise<Entry[]> {
  const entries: Entry[] = [];
  let overflowed = false;
  while (entries.length < limit) {
    const rows = overflowed ? 1 : Math.min(REPLY_ROWS, limit - entries.length);
    const request = etcdRange(range, { reverse, limit: rows });
    const ask = () => client.kv.range(request);
    try {
      const { kvs, more } = await (overflowed ? whenTrusted(ask) : ask());
      for (const { key, value } of kvs) entries.push({ key, value });
      if (!more) break;
      range = rangeAfter(range, kvs[kvs.length - 1].key, reverse);
    } catch (error) {
      if (rows === 1 || !/message larger than max/.test(`${error}`)) {
        throw error;
      }
      overflowed = true;
    }
  }
  return entries;
}

/** Waits out the client's circuit breakers, which shun a failed member for 5 s. */
async function whenTrusted<T>(call: () => Promise<T>): Promise<T> {
  for (let waited = 0;; waited += PAUSE_MS) {
    try {
      return await call();
    } catch (error) {
      const isShunned = (error as BreakerError).isBrokenCircuitError;
      if (!isShunned || waited >= MAX_WAIT_MS) throw error;
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
  }
}
