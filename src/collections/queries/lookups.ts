// Finds single rows: by their keys, or by the key of a unique index.

import { getMany } from "../../stores/pages.ts";
import { syncReaderOf } from "../../stores/sync_reader.ts";
import { Fault } from "../../wire/fault.ts";
import { concat, inputOf } from "../format/bytes.ts";
import type { Catalog } from "../schema/catalog.ts";
import type { ModelIndex } from "../schema/model.ts";
import type { Fields } from "../schema/row_codec.ts";
import type { Schema } from "../schema/schema.ts";
import type { Attempt } from "../transactions/attempt.ts";
import { unlessDamaged } from "../upkeep/entries.ts";
import { decodeRow } from "../upkeep/writes.ts";

/** Stands for a lookup that must take the long way. */
export const UNKNOWN: unique symbol = /* @__PURE__ */ Symbol("unknown");

/** The row under `key`, if the store can give it without a promise. */
export function getInPlace(
  { store, codec, settled }: Catalog,
  key: Uint8Array,
): Fields | undefined | typeof UNKNOWN {
  const reader = settled && key.length <= store.limits.keyBytes &&
    syncReaderOf(store);
  if (!reader) return UNKNOWN;
  reader.refresh();
  try {
    return reader.get(
      key,
      (bytes, at, end) =>
        codec.decodeRow(key, { bytes, at, end, flip: 0 }, settled),
    );
  } catch (error) {
    if (error instanceof Fault) return UNKNOWN;
    throw error;
  }
}

/** The row under each of `keys`, within `attempt` if there is one. */
export async function getRows(
  catalog: Catalog,
  attempt: Attempt | undefined,
  keys: readonly Uint8Array[],
): Promise<(Fields | undefined)[]> {
  const { store } = catalog;
  // No row has a key that is too long for the store.
  const fits = (key: Uint8Array): boolean =>
    key.length <= store.limits.keyBytes;
  const fitting = keys.filter(fits);
  const schema = attempt && await catalog.open(attempt, fitting);
  const found =
    (attempt
      ? fitting.map((key) => attempt.peek(key))
      : fitting.length === 1
      ? [await store.get(fitting[0])]
      : await getMany(store, fitting)).values();
  const values = keys.map((key) => fits(key) ? found.next().value : undefined);
  return await decodeRows(catalog, keys, values, schema);
}

/** The rows that have been read under `keys`, by `schema` or else by the store's record. */
export async function decodeRows(
  catalog: Catalog,
  keys: readonly Uint8Array[],
  values: readonly (Uint8Array | undefined)[],
  schema?: Schema,
): Promise<(Fields | undefined)[]> {
  const { codec, settled } = catalog;
  const rows = !schema && settled &&
    unlessDamaged(() =>
      values.map((it, at) =>
        it && codec.decodeRow(keys[at], inputOf(it), settled)
      )
    );
  if (rows) return rows;
  // Read after the rows, the record is no older than any of them.
  schema ??= await catalog.refresh();
  return values.map((value, at) =>
    value && decodeRow(catalog, schema, keys[at], value)
  );
}

/** The row that has `key` in a unique index, after the attempt's own writes. */
export async function getClaimant(
  catalog: Catalog,
  attempt: Attempt,
  index: ModelIndex,
  key: Uint8Array,
): Promise<Fields | undefined> {
  const fits = key.length <= catalog.store.limits.keyBytes;
  const schema = await catalog.open(attempt, fits ? [key] : []);
  const format = schema.formatOf(index);
  const value = fits
    ? attempt.claims.holderOf(key, attempt.peek(key))
    : undefined;
  const rowKey = value &&
    unlessDamaged(() => format.rowKeyOf(concat(key, value), attempt.arena));
  const stored = rowKey && await attempt.get(rowKey);
  if (!stored) return undefined;
  const row = decodeRow(catalog, schema, rowKey, stored);
  const holds = format.hasEntry(schema.rows.split(rowKey, stored), {
    key,
    value,
  }, attempt.arena);
  return holds ? row : undefined;
}
