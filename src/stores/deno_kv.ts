import type { KeyRange } from "../encoding/key_range.ts";
import {
  adapt,
  checkClient,
  chunksOf,
  readInChunks,
  storedBytes,
} from "./adapter.ts";
import { holds } from "./commits.ts";
import { unknownOutcome } from "./errors.ts";
import { hasRoom, type Rules, rulesOf, sizeOfBatch } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Change, Check, Entry, ReadOptions, Store } from "./store.ts";
import { checkTimeout, timeoutError, withTimeout } from "./timeout.ts";

/** The two arguments of `kv.list`. */
export type DenoKvRange = [
  selector: { start: [Uint8Array]; end: [Uint8Array | string] },
  options: { reverse: boolean; limit?: number },
];

/** The part of a `Deno.Kv` that the adapter uses. */
export interface DenoKvClient {
  /** Reads one entry. */
  get(key: [Uint8Array]): Promise<{ value: unknown; versionstamp: unknown }>;
  /** Iterates over a range. */
  list(
    ...range: DenoKvRange
  ): AsyncIterable<{ key: readonly unknown[]; value: unknown }>;
  /** Starts a transaction. */
  atomic(): {
    set(key: [Uint8Array], value: Uint8Array): unknown;
    delete(key: [Uint8Array]): unknown;
    commit(): Promise<{ ok: boolean }>;
  };
}

/** How to reach a Deno KV. */
export interface DenoKvOptions {
  /** Says that the database is a file or in memory, so its commits need no markers. */
  readonly local?: boolean;
  /** The milliseconds after which a call gives up: 30,000 by default. */
  readonly timeout?: number;
}

type Key = [Uint8Array] | string[];
type Stored = { value: unknown; versionstamp: unknown };

/** What a `Deno.Kv` has beyond `DenoKvClient`. */
interface Kv {
  get(key: Key): Promise<Stored>;
  getMany?(keys: Key[]): Promise<Stored[]>;
  atomic(): {
    check?(check: { key: Key; versionstamp: unknown }): unknown;
    set(key: Key, value: unknown, options?: { expireIn: number }): unknown;
    delete(key: Key): unknown;
    commit(): Promise<{ ok: boolean }>;
  };
}

const NAME = "Deno KV";
const TIMEOUT_MS = 30_000;
const MAX_PAUSE_MS = 4;
const MAX_KEYS_A_READ = 10;
const MARKER_LIFE_MS = 3_600_000;
/** No less than a marker adds to a commit. Its check is kept out of `batchChecks`. */
const MARKER_SIZE = {
  batchChanges: 1,
  batchChecks: 0,
  batchKeyBytes: 64,
  batchBytes: 256,
};
/** A key part has a tag before it and a terminator after it. */
const FRAME_BYTES = 2;

function denoKvRules(): Rules {
  return {
    ...rulesOf(NAME, {
      keyBytes: 2048 - FRAME_BYTES,
      valueBytes: 65_536,
      batchChanges: 1000,
      batchKeyBytes: 81_920,
      batchBytes: 819_200,
      batchChecks: 99,
    }),
    // Each 00 is escaped.
    keySize: (key) => key.reduce((size, byte) => size + (byte ? 1 : 2), 0),
    changeSizes(keySize, value) {
      const framed = keySize + FRAME_BYTES;
      // Towards the total, the key of a put counts twice.
      return value ? [framed, 2 * framed + value.length] : [0, framed];
    },
    checkSize: (keySize) => keySize + FRAME_BYTES,
    spare: MARKER_SIZE,
  };
}

/** Arguments for `kv.list(...)`, where each key is the single part `[bytes]`. */
export function denoKvRange(
  range: KeyRange,
  options?: ReadOptions,
): DenoKvRange {
  const { start, end, reverse, limit } = spanOf(range, options);
  // Strings sort right after all bytes.
  return [
    { start: [start], end: [end ?? ""] },
    { reverse, ...limit && { limit } },
  ];
}

/**
 * A store on a `Deno.Kv`. It owns the keys whose first part is a `Uint8Array`,
 * and never sees the others.
 */
export function denoKvStore(
  kv: DenoKvClient,
  options: DenoKvOptions = {},
): Store {
  checkClient(NAME, kv, "atomic");
  const rules = denoKvRules();
  const driver = new DenoKvDriver(kv, rules, options);
  return adapt(rules, {
    get: async (key) => valueOf((await driver.getMany([[key]]))[0]),
    getMany: async (keys) =>
      (await driver.getMany(keys.map((key) => [key]))).map(valueOf),
    read: (request) =>
      readInChunks(request, (range, options) => driver.list(range, options)),
    commit: (checks, changes) =>
      driver.whenUnlocked(() => driver.commit(checks, changes)),
  });
}

function valueOf({ value, versionstamp }: Stored): Uint8Array | undefined {
  return versionstamp === null ? undefined : storedBytes(NAME, value);
}

function isLocked(error: unknown): boolean {
  return /^database is locked/.test((error as Error)?.message);
}

class DenoKvDriver {
  readonly #kv: DenoKvClient & Kv;
  readonly #rules: Rules;
  readonly #isLocal: boolean;
  readonly #timeout: number;

  constructor(kv: DenoKvClient, rules: Rules, options: DenoKvOptions) {
    this.#kv = kv as DenoKvClient & Kv;
    this.#rules = rules;
    this.#isLocal = !!options.local;
    this.#timeout = checkTimeout(NAME, options.timeout ?? TIMEOUT_MS);
  }

  async getMany(keys: Key[]): Promise<Stored[]> {
    const kv: Kv = this.#kv;
    const reads = chunksOf(keys, MAX_KEYS_A_READ).map((some) =>
      this.whenUnlocked(() =>
        this.#inTime(
          kv.getMany?.(some) ?? Promise.all(some.map((key) => kv.get(key))),
        )
      )
    );
    return (await Promise.all(reads)).flat();
  }

  list(range: KeyRange, options: ReadOptions): Promise<Entry[]> {
    const collect = async (): Promise<Entry[]> => {
      const entries: Entry[] = [];
      for await (const row of this.#kv.list(...denoKvRange(range, options))) {
        entries.push({
          key: storedBytes(NAME, row.key.length === 1 ? row.key[0] : row.key),
          value: storedBytes(NAME, row.value),
        });
      }
      return entries;
    };
    return this.whenUnlocked(() => this.#inTime(collect()));
  }

  /** Deno KV checks versions, not values. So this reads, compares, and checks what it read. */
  async commit(
    checks: readonly Check[],
    changes: readonly Change[],
  ): Promise<boolean> {
    const keys = checks.map(({ key }): Key => [key]);
    while (true) {
      const found = await this.getMany(keys);
      if (!checks.every((it, at) => holds(it, valueOf(found[at])))) {
        return false;
      }
      // One read is one snapshot.
      if (changes.length === 0 && keys.length <= MAX_KEYS_A_READ) return true;
      const transaction = (this.#kv as Kv).atomic();
      found.forEach(({ versionstamp }, at) =>
        transaction.check!({ key: keys[at], versionstamp })
      );
      for (const { key, value } of changes) {
        if (value === null) transaction.delete([key]);
        else transaction.set([key], value);
      }
      if (await this.#send(transaction, checks, changes)) return true;
      if (checks.length === 0) {
        throw new Error(`Cannot write to ${NAME}: it refused the commit`);
      }
    }
  }

  /**
   * The remote client resends a commit whose reply was lost. A marker that only
   * this commit writes makes the second copy fail, and shows that the first did not.
   */
  async #send(
    transaction: ReturnType<Kv["atomic"]>,
    checks: readonly Check[],
    changes: readonly Change[],
  ): Promise<boolean> {
    if (this.#isLocal || changes.length === 0) {
      return (await this.#inTime(transaction.commit())).ok;
    }
    const size = sizeOfBatch(this.#rules, checks, changes);
    const isMarked = !!transaction.check && hasRoom(this.#rules, size);
    const marker = ["ordkey", crypto.randomUUID()];
    if (isMarked) {
      transaction.check!({ key: marker, versionstamp: null });
      transaction.set(marker, null, { expireIn: MARKER_LIFE_MS });
    }
    try {
      if ((await this.#inTime(transaction.commit())).ok) return true;
      if (isMarked) {
        return (await this.getMany([marker]))[0].versionstamp !== null;
      }
      throw new Error(
        "the commit was too large for a marker, and its checks failed",
      );
    } catch (error) {
      // These arise before anything is sent.
      const isUnsent =
        /^(TypeError|BadResource)$/.test((error as Error).name) ||
        isLocked(error);
      throw isUnsent ? error : unknownOutcome(NAME, error);
    }
  }

  /** Another process may have the file locked, and the client does not wait for it. */
  async whenUnlocked<T>(call: () => Promise<T>): Promise<T> {
    for (const start = Date.now();;) {
      try {
        return await call();
      } catch (error) {
        if (!isLocked(error) || Date.now() - start > this.#timeout) throw error;
        await new Promise((resolve) =>
          setTimeout(resolve, Math.random() * MAX_PAUSE_MS)
        );
      }
    }
  }

  #inTime<T>(call: Promise<T>): Promise<T> {
    if (this.#isLocal) return call;
    const ms = this.#timeout;
    return withTimeout(call, ms, () => timeoutError(NAME, ms));
  }
}
