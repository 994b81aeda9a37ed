// A user's own store, which needs no client and so runs under every tool.

import { ByteData } from "@ordkey/ordkey";
import type { Change, Entry, Store } from "@ordkey/ordkey/stores";

const hexOf = (bytes?: Uint8Array | null) =>
  bytes ? ByteData.from(bytes).toHex() : null;

export function memoryStore(): Store {
  const entries = new Map<string | null, Entry>();
  const valueOf = (key: Uint8Array) => entries.get(hexOf(key))?.value;
  function apply(changes: readonly Change[]): void {
    for (const { key, value } of changes) {
      if (value === null) entries.delete(hexOf(key));
      else entries.set(hexOf(key), { key, value });
    }
  }
  return {
    limits: {
      keyBytes: Infinity,
      valueBytes: Infinity,
      batchChanges: Infinity,
      batchKeyBytes: Infinity,
      batchBytes: Infinity,
    },
    get: (key) => Promise.resolve(valueOf(key)),
    write: (changes) => Promise.resolve(apply(changes)),
    writeIf(checks, changes) {
      const holds = checks
        .every(({ key, value }) => hexOf(valueOf(key)) === hexOf(value));
      if (holds) apply(changes);
      return Promise.resolve(holds);
    },
    read(range, { reverse, limit } = {}) {
      const found = Array.from(entries.keys()).sort()
        .map((hex) => entries.get(hex)!)
        .filter(({ key }) => range.contains(key));
      if (reverse) found.reverse();
      return Promise.resolve(found.slice(0, limit));
    },
  };
}
