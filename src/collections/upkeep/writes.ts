// The writes of one row, and of many.

import { StoreLimitError } from "../../stores/errors.ts";
import { describe } from "../../wire/fault.ts";
import { DuplicateKeyError } from "../errors.ts";
import { Arena, inputOf } from "../format/bytes.ts";
import type { StoredRow } from "../format/row_format.ts";
import type { Catalog } from "../schema/catalog.ts";
import type { Fields } from "../schema/row_codec.ts";
import type { Schema } from "../schema/schema.ts";
import type { Attempt } from "../transactions/attempt.ts";
import { Batcher } from "../transactions/batcher.ts";
import { replaceRow, soundRow } from "./entries.ts";

/** Rows that wait for their batch take no more than this. */
const MAX_PENDING_BYTES = 4 << 20;

/** The program's row for stored bytes. Throws a `DecodeError` or a `SchemaError`. */
export function decodeRow(
  { codec }: Catalog,
  schema: Schema,
  key: Uint8Array,
  value: Uint8Array,
): Fields {
  try {
    return codec.decodeRow(key, inputOf(value), schema);
  } catch (error) {
    throw schema.unreadable(error, key, value);
  }
}

/** Throws unless the store can hold the key of a row. */
export function checkRowKey({ store, model }: Catalog, key: Uint8Array): void {
  const limit = store.limits.keyBytes;
  if (key.length <= limit) return;
  throw new StoreLimitError(
    `Cannot write a row of ${model.name}: the key takes ${key.length} bytes, and the limit is ${limit}`,
    "keyBytes",
    key.length,
    limit,
  );
}

/** Adds rows, or with `replaces` also replaces them. A damaged row can be replaced. */
export async function putRows(
  catalog: Catalog,
  attempt: Attempt,
  drafts: readonly StoredRow[],
  replaces: boolean,
): Promise<void> {
  const schema = await catalog.open(attempt, drafts.map(({ key }) => key));
  for (const draft of drafts) putRow(schema, attempt, draft, replaces);
}

/** Puts rows that are likely new. The commit checks that, which saves reading them. */
async function putNewRows(
  catalog: Catalog,
  attempt: Attempt,
  drafts: readonly StoredRow[],
): Promise<void> {
  const schema = await catalog.open(attempt, []);
  for (const draft of drafts) {
    attempt.assume(draft.key, null);
    putRow(schema, attempt, draft, true);
  }
}

function putRow(
  schema: Schema,
  attempt: Attempt,
  draft: StoredRow,
  replaces: boolean,
): void {
  const { key } = draft;
  if (!replaces && attempt.peek(key)) {
    const { name } = schema.model;
    const row = schema.rows.describe(key);
    const message = `Cannot insert into ${name}: it has a row ${row} already`;
    throw new DuplicateKeyError(message, name, null);
  }
  const before = soundRow(schema, attempt, key);
  const after = schema.rows.complete(draft, before, attempt.arena);
  replaceRow(schema, attempt, key, before, after);
}

/** Applies an encoded patch, or the one that a function makes of the row. */
export async function updateRow(
  catalog: Catalog,
  attempt: Attempt,
  key: Uint8Array,
  change: StoredRow | ((row: Fields) => unknown),
): Promise<Fields | undefined> {
  let schema = await catalog.open(attempt, [key]);
  let value = attempt.peek(key);
  if (!value) return undefined;
  if (typeof change === "function") {
    let patch = change(decodeRow(catalog, schema, key, value));
    if (typeof (patch as Promise<unknown>)?.then === "function") {
      attempt.beforeWait();
      patch = await patch;
      // The body may have written meanwhile.
      schema = await catalog.open(attempt, []);
      value = attempt.peek(key);
      if (!value) return undefined;
    }
    change = catalog.codec.encodePatch(patch, key, attempt.arena);
  }
  let before: StoredRow;
  try {
    before = schema.rows.validate(key, value);
  } catch (error) {
    throw schema.unreadable(error, key, value);
  }
  const after = schema.rows.complete(change, before, attempt.arena);
  const row = decodeRow(catalog, schema, key, after.value);
  replaceRow(schema, attempt, key, before, after);
  return row;
}

/** Removes a row, even a damaged one, and says whether it was there. */
export function deleteRow(
  schema: Schema,
  attempt: Attempt,
  key: Uint8Array,
): boolean {
  if (!attempt.peek(key)) return false;
  replaceRow(schema, attempt, key, soundRow(schema, attempt, key), undefined);
  return true;
}

/** How to `putMany`. */
export interface PutManyOptions {
  /** Is told after each write how many rows have been written. */
  readonly onProgress?: (written: number) => void;
}

/**
 * Puts `rows` in order, by `write` in runs of about `size()`. Before it throws,
 * every row before the failing one is written.
 */
export async function inRuns(
  catalog: Catalog,
  rows: unknown,
  size: () => number,
  write: (drafts: readonly StoredRow[]) => Promise<unknown>,
): Promise<void> {
  const source = rows as Iterable<unknown> & AsyncIterable<unknown>;
  if (!source?.[Symbol.iterator] && !source?.[Symbol.asyncIterator]) {
    throw new TypeError(
      `Cannot put rows into ${catalog.model.name}: expected an iterable, got ${
        describe(rows)
      }`,
    );
  }
  const arena = new Arena();
  let drafts: StoredRow[] = [];
  let bytes = 0;
  /** Encodes at once, as the source may reuse its object. Says whether the run is full. */
  const add = (row: unknown): boolean => {
    const draft = catalog.codec.encodeRow(row, arena);
    checkRowKey(catalog, draft.key);
    bytes += draft.key.length + draft.value.length;
    return drafts.push(draft) >= size() || bytes >= MAX_PENDING_BYTES;
  };
  const flush = (): Promise<unknown> => {
    const run = drafts;
    [drafts, bytes] = [[], 0];
    return write(run);
  };
  try {
    // `for await` would cost each row of a plain iterable a turn.
    if (!source[Symbol.asyncIterator]) {
      for (const row of source) if (add(row)) await flush();
    } else for await (const row of source) if (add(row)) await flush();
  } finally {
    if (drafts.length > 0) await flush();
  }
}

/** Puts `rows` in as many writes as it takes, and returns their number. */
export async function putMany(
  catalog: Catalog,
  rows: unknown,
  { onProgress }: PutManyOptions,
): Promise<number> {
  const batcher = new Batcher(catalog.store);
  let written = 0;
  const work = async (attempt: Attempt, drafts: readonly StoredRow[]) => {
    // A load mostly brings new rows.
    if (batcher.conflicts === 0 && drafts.length > 1) {
      await putNewRows(catalog, attempt, drafts);
    } else await putRows(catalog, attempt, drafts, true);
    return drafts.length;
  };
  const done = (count: number): void => {
    written += count;
    onProgress?.(written);
  };
  await inRuns(
    catalog,
    rows,
    () => batcher.size,
    (drafts) => batcher.each(drafts, work, done),
  );
  return written;
}
