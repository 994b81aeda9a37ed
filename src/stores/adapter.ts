// What all adapters share, so that each is left with its client's calls alone.

import { isBytes } from "../bytes/view.ts";
import { KeyRange, successor } from "../encoding/key_range.ts";
import { describe } from "../wire/fault.ts";
import { checkChanges, checkKey, type Rules } from "./limits.ts";
import { spanOf } from "./span.ts";
import type { Change, Entry, ReadOptions, Store } from "./store.ts";

/** A client's calls. They get only input that the store takes, and never an empty batch or range. */
export interface Driver {
  get(
    key: Uint8Array,
  ): Uint8Array | undefined | Promise<Uint8Array | undefined>;
  write(changes: readonly Change[]): unknown;
  read(range: KeyRange, options: ReadOptions): Entry[] | Promise<Entry[]>;
}

/** The store that checks each call by `rules`, then hands it to `driver`. */
export function adapt(rules: Rules, driver: Driver): Store {
  return {
    limits: rules.limits,
    async get(key: Uint8Array): Promise<Uint8Array | undefined> {
      checkKey(rules, key);
      return await driver.get(key);
    },
    async write(changes: readonly Change[]): Promise<void> {
      checkChanges(rules, changes);
      if (changes.length > 0) await driver.write(changes);
    },
    async read(range: KeyRange, options: ReadOptions = {}): Promise<Entry[]> {
      if (spanOf(range, options).isEmpty) return [];
      const start = fitBound(rules, range.start);
      if (start === undefined) return [];
      const fitted = new KeyRange(start, fitBound(rules, range.end));
      return fitted.isEmpty ? [] : await driver.read(fitted, options);
    },
  };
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

/** A copy with a buffer of its own. Cloning a view would store its whole pool. */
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
