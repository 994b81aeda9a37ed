import type { KeyRange } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import {
  adapt,
  checkClient,
  chunksOf,
  readInChunks,
  type Request,
} from "./adapter.ts";
import { lastChanges } from "./commits.ts";
import { sendOnce, sendRead } from "./etcd_calls.ts";
import { type Rules, rulesOf } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Change, Check, Entry, ReadOptions, Store } from "./store.ts";
import { checkTimeout } from "./timeout.ts";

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
    range(
      request: object,
      options?: object,
    ): Promise<{ kvs: Entry[]; more: boolean }>;
    txn(request: object, options?: object): Promise<unknown>;
  };
}

/** The cluster's settings, where they are not etcd's defaults. */
export interface EtcdOptions {
  /** Its `--max-txn-ops`: 128 by default. */
  readonly maxTxnOps?: number;
  /** Its `--max-request-bytes`: 1,572,864 by default. */
  readonly maxRequestBytes?: number;
  /** The milliseconds for which one member may keep a call waiting: 5,000 by default. */
  readonly timeout?: number;
}

interface Host {
  Buffer?: { from(bytes: Uint8Array): EtcdBytes };
}

interface TxnReply {
  readonly succeeded: boolean;
  readonly responses: { response_range: { kvs: Entry[] } }[];
}

const NAME = "etcd";
/** The most that four nested protobuf tags and lengths add to a change. */
const CHANGE_FRAME_BYTES = 20;
/** Room for the header that the server adds, with the user's name. */
const REQUEST_FRAME_BYTES = 256;
const TIMEOUT_MS = 5000;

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
 * A store on a client of the `etcd3` package. Reads are linearizable, and go
 * to another member if one fails. A write is never sent twice.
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
  const rules = etcdRules(options);
  const timeout = checkTimeout(NAME, options.timeout ?? TIMEOUT_MS);
  const range: Ask = (request, isPatient) =>
    sendRead((grpc) => client.kv.range(request, grpc), timeout, isPatient);
  const txn = (request: object, send: typeof sendOnce): Promise<TxnReply> =>
    send((grpc) => client.kv.txn(request, grpc), timeout) as Promise<TxnReply>;

  async function getSome(keys: Uint8Array[]): Promise<Entry[][]> {
    try {
      const success = keys.map((key) => ({ request_range: { key } }));
      const { responses } = await txn({ success }, sendRead);
      return responses.map(({ response_range }) => response_range.kvs);
    } catch (error) {
      if (!isOverflow(error)) throw error;
      const replies = await Promise.all(
        keys.map((key) => range({ key }, true)),
      );
      return replies.map(({ kvs }) => kvs);
    }
  }

  return adapt(rules, {
    get: async (key) => (await range({ key })).kvs[0]?.value,
    async getMany(keys) {
      const chunks = chunksOf(keys, rules.limits.batchChanges).map(getSome);
      return (await Promise.all(chunks)).flat().map((kvs) => kvs[0]?.value);
    },
    read: (request) => read(range, request),
    async count(wanted) {
      const reply = await range({ ...etcdRange(wanted), count_only: true });
      return Number((reply as { count?: string }).count);
    },
    async commit(checks, changes) {
      const compare = checks.map(comparisonOf);
      // With no operation at all, etcd would compare on a member that lags.
      const reply = changes.length > 0
        ? txn(
          { compare, success: lastChanges(changes).map(operationOf) },
          sendOnce,
        )
        : txn({
          compare,
          success: [{
            request_range: { key: checks[0].key, count_only: true },
          }],
        }, sendRead);
      return (await reply)?.succeeded !== false;
    },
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
      batchChecks: maxTxnOps,
      batchBytes: maxRequestBytes - REQUEST_FRAME_BYTES,
    }),
    changeSizes: (keySize, value) => [
      keySize,
      keySize + (value?.length ?? 0) + CHANGE_FRAME_BYTES,
    ],
    checkSize: (keySize, value) =>
      keySize + (value?.length ?? 0) + CHANGE_FRAME_BYTES,
  };
}

/** A comparison of values always fails on an absent key, whose version is 0. */
function comparisonOf({ key, value }: Check): object {
  return value === null
    ? { key, result: "Equal", target: "Version", version: 0 }
    : { key, result: "Equal", target: "Value", value };
}

function operationOf({ key, value }: Change): object {
  return value === null
    ? { request_delete_range: { key } }
    : { request_put: { key, value } };
}

/** Reads a range. A patient call waits while the client shuns all members. */
type Ask = (
  request: object,
  isPatient?: boolean,
) => ReturnType<EtcdClient["kv"]["range"]>;

function isOverflow(error: unknown): boolean {
  return /message larger than max/.test(`${error}`);
}

/**
 * Goes on row by row once a reply is too large for gRPC. Trying sizes in between
 * would not do: the client counts each such reply as the failure of a member.
 */
async function read(ask: Ask, request: Request): Promise<Entry[]> {
  const entriesOf = async (
    range: KeyRange,
    options: ReadOptions,
    isPatient?: boolean,
  ): Promise<Entry[]> =>
    (await ask(etcdRange(range, options), isPatient)).kvs
      .map(({ key, value }) => ({ key, value }));
  try {
    return await readInChunks(request, entriesOf);
  } catch (error) {
    if (!isOverflow(error)) throw error;
    return await readInChunks(request, (...it) => entriesOf(...it, true), 1);
  }
}
