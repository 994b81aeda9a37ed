// Keeps a row and its index entries in step, within one attempt.

import { StoreLimitError } from "../../stores/errors.ts";
import { Fault } from "../../wire/fault.ts";
import { DuplicateKeyError, SchemaError } from "../errors.ts";
import { concat, idOf, isEqual } from "../format/bytes.ts";
import type { IndexEntry } from "../format/index_format.ts";
import { describeField, type StoredRow } from "../format/row_format.ts";
import type { Schema, StoreIndex } from "../schema/schema.ts";
import type { Attempt } from "../transactions/attempt.ts";

const NO_ENTRIES: readonly IndexEntry[] = [];

/** What `read` gives, or undefined if the stored bytes are damaged. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
}

/** The row that `attempt` has under `key`, if it is there and sound. */
export function soundRow(
  schema: Schema,
  attempt: Attempt,
  key: Uint8Array,
): StoredRow | undefined {
  const value = attempt.peek(key);
  return value && unlessDamaged(() => schema.rows.validate(key, value));
}

/**
 * Replaces the row `before` under `key` with `after`; either may be absent. If
 * this throws, the attempt is as it was.
 */
export function replaceRow(
  schema: Schema,
  attempt: Attempt,
  key: Uint8Array,
  before: StoredRow | undefined,
  after: StoredRow | undefined,
): void {
  const { arena } = attempt;
  const steps = schema.maintained.map((index) => {
    const old = before ? index.format.entriesOf(before, arena) : NO_ENTRIES;
    const now = after ? index.format.entriesOf(after, arena) : NO_ENTRIES;
    const added = without(now, old);
    for (const entry of added) checkFits(schema, attempt, entry.key);
    return { index, added, removed: without(old, now) };
  });
  if (schema.pending) widenRecord(schema, attempt);
  attempt.put(key, after?.value ?? null);
  for (const { index, added, removed } of steps) {
    for (const entry of removed) removeEntry(attempt, index, entry);
    for (const entry of added) addEntry(schema, attempt, index, key, entry);
  }
}

/** The record that a program needs goes into the store with its first write. */
function widenRecord(
  { model, stored, pending }: Schema,
  attempt: Attempt,
): void {
  const found = attempt.peek(model.space.record);
  if (isEqual(found, pending)) return;
  if (isEqual(found, stored)) return attempt.put(model.space.record, pending!);
  throw new SchemaError(
    `Cannot write ${model.name}: another version of it is writing in the same transaction. Await one write before the other`,
  );
}

/** Adds one entry of the row under `rowKey`. */
export function addEntry(
  schema: Schema,
  attempt: Attempt,
  index: StoreIndex,
  rowKey: Uint8Array,
  { key, value, isClaim }: IndexEntry,
): void {
  if (!isClaim) return attempt.putEntry(index.tag, key, value);
  attempt.claims.add(key, {
    holder: value,
    clash: (other) =>
      duplicate(schema, attempt, index, rowKey, key, value, other),
  });
}

function removeEntry(
  attempt: Attempt,
  { tag }: StoreIndex,
  { key, value, isClaim }: IndexEntry,
): void {
  // A row from before its index may imply an entry that no store could hold.
  if (key.length > attempt.store.limits.keyBytes) return;
  if (isClaim) attempt.claims.add(key, { holder: value });
  else attempt.putEntry(tag, key, null);
}

/** Those of `entries` that `others` lacks. Both are of one row. */
function without(
  entries: readonly IndexEntry[],
  others: readonly IndexEntry[],
): readonly IndexEntry[] {
  if (entries.length === 0 || others.length === 0) return entries;
  if (others.length === 1) {
    return entries.filter(({ key }) => !isEqual(key, others[0].key));
  }
  const ids = new Set(others.map(({ key }) => idOf(key)));
  return entries.filter(({ key }) => !ids.has(idOf(key)));
}

function checkFits(schema: Schema, attempt: Attempt, key: Uint8Array): void {
  const limit = attempt.store.limits.keyBytes;
  if (key.length <= limit) return;
  throw new StoreLimitError(
    `Cannot write ${
      schema.ownerOf(key)
    }: the key takes ${key.length} bytes, and the limit is ${limit}`,
    "keyBytes",
    key.length,
    limit,
  );
}

function duplicate(
  { model, rows }: Schema,
  { arena }: Attempt,
  { name, format }: StoreIndex,
  rowKey: Uint8Array,
  key: Uint8Array,
  holder: Uint8Array,
  other: Uint8Array,
): DuplicateKeyError {
  const whole = concat(key, holder);
  const offsets = format.split(whole);
  const shared = format.columns.slice(0, format.size).map((column, index) => {
    const { field, codec, flip } = column;
    const input = { bytes: whole, at: offsets[index], end: whole.length, flip };
    return describeField(field.name, codec, codec.read(input));
  });
  const otherKey = unlessDamaged(() =>
    format.rowKeyOf(concat(key, other), arena)
  );
  return new DuplicateKeyError(
    `Cannot keep the index ${model.name}.${name} unique: the rows ${
      rows.describe(otherKey ?? other)
    } and ${rows.describe(rowKey)} both have ${shared.join(", ")}`,
    model.name,
    name,
  );
}
