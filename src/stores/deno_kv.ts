import type { KeyRange } from "../encoding/key_range.ts";
import { adapt, checkClient, storedBytes } from "./adapter.ts";
import { type Rules, rulesOf } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Entry, ReadOptions, Store } from "./store.ts";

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

const NAME = "Deno KV";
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
    }),
    // Each 00 is escaped.
    keySize: (key) => key.reduce((size, byte) => size + (byte ? 1 : 2), 0),
    changeSizes(keySize, value) {
      const framed = keySize + FRAME_BYTES;
      // Towards the total, the key of a put counts twice.
      return value ? [framed, 2 * framed + value.length] : [0, framed];
    },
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
export function denoKvStore(kv: DenoKvClient): Store {
  checkClient(NAME, kv, "atomic");
  return adapt(denoKvRules(), {
    async get(key) {
      const { value, versionstamp } = await kv.get([key]);
      return versionstamp === null ? undefined : storedBytes(NAME, value);
    },
    async write(changes) {
      const transaction = kv.atomic();
      for (const { key, value } of changes) {
        if (value === null) transaction.delete([key]);
        else transaction.set([key], value);
      }
      if (!(await transaction.commit()).ok) {
        throw new Error(`Cannot write to ${NAME}: it refused the commit`);
      }
    },
    async read(range, options) {
      const entries: Entry[] = [];
      for await (const row of kv.list(...denoKvRange(range, options))) {
        entries.push({
          key: storedBytes(NAME, row.key.length === 1 ? row.key[0] : row.key),
          value: storedBytes(NAME, row.value),
        });
      }
      return entries;
    },
  });
}
