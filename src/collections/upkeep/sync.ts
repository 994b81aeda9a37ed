// Builds and drops indexes while others write. Every step is one guarded write,
// so a sync may be killed, or run twice at once.
//
//   (none) → building → built → dropping → (none)

import { prefixRange } from "../../encoding/key_range.ts";
import { StoreLimitError } from "../../stores/errors.ts";
import { viewBytes } from "../../stores/page.ts";
import { pageOf } from "../../stores/pages.ts";
import { rangeAfter } from "../../stores/span.ts";
import { describe } from "../../wire/fault.ts";
import { ConflictError, DuplicateKeyError, SchemaError } from "../errors.ts";
import { isEqual } from "../format/bytes.ts";
import {
  encodeRecord,
  type IndexState,
  type RecordIndex,
} from "../format/record.ts";
import type { Catalog } from "../schema/catalog.ts";
import type { ModelIndex } from "../schema/model.ts";
import type { Schema, StoreIndex } from "../schema/schema.ts";
import type { Attempt } from "../transactions/attempt.ts";
import { Batcher } from "../transactions/batcher.ts";
import { run } from "../transactions/run.ts";
import { addEntry, soundRow } from "./entries.ts";

/** How to `sync`. */
export interface SyncOptions {
  /** The names of unused indexes to remove. One that is gone already is no error. */
  readonly drop?: readonly string[];
  /** Is told after each write how far this call has come with an index. */
  readonly onProgress?: (progress: {
    readonly index: string;
    readonly phase: "build" | "drop";
    /** The rows passed, or the entries removed. */
    readonly rows: number;
  }) => void;
  /** Stops it between two writes. The next `sync` goes on from there. */
  readonly signal?: AbortSignal;
}

/** The names of the indexes that a `sync` met. */
export interface SyncResult {
  /** Those that were unbuilt, and now are built. */
  readonly built: string[];
  /** Those that it removed. */
  readonly dropped: string[];
  /** Those that only the store has. Every writer keeps them up until they are dropped. */
  readonly unused: string[];
}

/** Stages the next version of the record, with `index` in `state` or else removed. */
function setState(
  schema: Schema,
  attempt: Attempt,
  { name, tag, key, unique, sparse }: ModelIndex,
  state: IndexState | undefined,
): void {
  const { record, model } = schema;
  const indexes: RecordIndex[] = record.indexes.filter((it) => it.tag !== tag);
  if (state) indexes.push({ name, tag, key, unique, sparse, state });
  const next = { ...record, version: record.version + 1, indexes };
  attempt.put(model.space.record, encodeRecord(next));
  attempt.put(model.space.progress(tag), null);
}

function unusedOf({ model, maintained }: Schema): StoreIndex[] {
  return maintained.filter((it) =>
    !model.indexes.some(({ tag }) => tag === it.tag)
  );
}

class Sync {
  readonly #catalog: Catalog;
  readonly #options: SyncOptions;

  constructor(catalog: Catalog, options: SyncOptions) {
    this.#catalog = catalog;
    this.#options = options;
  }

  /** Makes or widens the record, and gives its indexes the spec's names. */
  writeRecord(): Promise<void> {
    return run(this.#catalog.store, async (attempt) => {
      const { record, pending, indexes, model } = await this.#catalog.open(
        attempt,
        [],
      );
      const named = record.indexes.map((it, at) => ({
        ...it,
        name: indexes[at].name,
      }));
      if (
        !pending && named.every((it, at) => it.name === record.indexes[at].name)
      ) return;
      const version = record.version + (pending ? 0 : 1);
      attempt.put(
        model.space.record,
        encodeRecord({ ...record, version, indexes: named }),
      );
    });
  }

  /** Builds `index`. Rows that it cannot hold leave it unbuilt, and their error is returned. */
  async build(index: ModelIndex): Promise<Error | undefined> {
    try {
      await this.#repeat(
        index,
        "build",
        (schema, attempt, size) =>
          this.#buildStep(index, schema, attempt, size),
      );
    } catch (error) {
      if (
        !(error instanceof DuplicateKeyError ||
          error instanceof StoreLimitError)
      ) {
        throw error;
      }
      // Left half built, it would refuse writes and still promise nothing.
      await this.drop(index, "building");
      return error;
    }
  }

  /** Marks `index` unusable if it is in the state `from`, and then clears it. */
  async drop(index: ModelIndex, from: IndexState): Promise<void> {
    await run(this.#catalog.store, async (attempt) => {
      const schema = await this.#catalog.open(attempt, []);
      if (schema.indexWith(index.tag)?.state !== from || from === "dropping") {
        return;
      }
      setState(schema, attempt, index, "dropping");
    });
    await this.#repeat(index, "drop", async (schema, attempt, size) => {
      const found = schema.indexWith(index.tag);
      if (found?.state === "dropping") {
        return await clearStep(found, schema, attempt, size);
      }
    });
  }

  /** Commits steps until one has nothing to do. Each returns the number of its rows. */
  async #repeat(
    { name, tag }: ModelIndex,
    phase: "build" | "drop",
    step: (
      schema: Schema,
      attempt: Attempt,
      size: number,
    ) => Promise<number | undefined>,
  ): Promise<void> {
    const { store, model } = this.#catalog;
    const batcher = new Batcher(store);
    const progress = model.space.progress(tag);
    for (let rows = 0;;) {
      this.#options.signal?.throwIfAborted();
      const marks: (Uint8Array | undefined)[] = [];
      const count = await batcher.step(async (attempt, size) => {
        const schema = await this.#catalog.open(attempt, [progress]);
        marks.push(attempt.peek(progress));
        return await step(schema, attempt, size);
      }).catch((error) => {
        // Losing every race to another sync is progress too.
        if (
          error instanceof ConflictError && !isEqual(marks[0], marks.at(-1))
        ) return 0;
        throw error;
      });
      if (count === undefined) return;
      if (count > 0) {
        this.#options.onProgress?.({ index: name, phase, rows: rows += count });
      }
    }
  }

  async #buildStep(
    index: ModelIndex,
    schema: Schema,
    attempt: Attempt,
    size: number,
  ): Promise<number | undefined> {
    const found = schema.indexWith(index.tag);
    if (found?.state === "built") return undefined;
    if (found?.state === "building") {
      return await indexStep(found, schema, attempt, size);
    }
    if (found) await clearStep(found, schema, attempt, size);
    else {
      const range = prefixRange(schema.model.space.index(index.tag));
      const { size: strays } = await pageOf(attempt.store, range, false, 1);
      setState(schema, attempt, index, strays > 0 ? "dropping" : "building");
    }
    return 0;
  }
}

/**
 * Adds the entries of the next rows. They are read once the record says
 * "building", so a row that is not among them was written with its entries.
 */
async function indexStep(
  index: StoreIndex,
  schema: Schema,
  attempt: Attempt,
  size: number,
): Promise<number> {
  const progress = schema.model.space.progress(index.tag);
  const last = attempt.peek(progress);
  const all = schema.primary.range;
  const page = await pageOf(
    attempt.store,
    last ? rangeAfter(all, last, false) : all,
    false,
    size,
  );
  for (let at = 0; at < page.size; at++) {
    const key = page.key(at, viewBytes);
    attempt.assume(key, page.value(at, viewBytes));
    const row = soundRow(schema, attempt, key);
    for (const entry of row ? index.format.entriesOf(row, attempt.arena) : []) {
      addEntry(schema, attempt, index, key, entry);
    }
  }
  if (page.more) attempt.put(progress, page.key(page.size - 1, viewBytes));
  else setState(schema, attempt, index, "built");
  return page.size;
}

/** Removes the next entries, and after the last, the index. */
async function clearStep(
  index: StoreIndex,
  schema: Schema,
  attempt: Attempt,
  size: number,
): Promise<number> {
  const page = await pageOf(attempt.store, index.format.range, false, size);
  for (let at = 0; at < page.size; at++) {
    attempt.putEntry(index.tag, page.key(at, viewBytes), null);
  }
  if (!page.more) setState(schema, attempt, index, undefined);
  return page.size;
}

/** Builds what the store lacks, and then drops what `options` names. */
export async function sync(
  catalog: Catalog,
  options: SyncOptions,
): Promise<SyncResult> {
  const { model } = catalog;
  const { drop = [], signal } = options;
  if (!Array.isArray(drop)) {
    throw new TypeError(
      `Cannot sync ${model.name}: expected a list of names as drop, got ${
        describe(drop)
      }`,
    );
  }
  signal?.throwIfAborted();
  const before = await catalog.refresh();
  for (const { name } of model.indexes) {
    const hasTwin = before.indexes.some((it) =>
      it.name === name && !model.indexes.some(({ tag }) => tag === it.tag)
    );
    if (!drop.includes(name) || hasTwin) continue;
    throw new SchemaError(
      `Cannot drop the index ${model.name}.${name}: the spec has it. Remove it from the spec first`,
    );
  }
  const job = new Sync(catalog, options);
  await job.writeRecord();

  const built: string[] = [];
  let failure: Error | undefined;
  for (const index of model.indexes) {
    if ((await catalog.refresh()).indexWith(index.tag)?.state === "built") {
      continue;
    }
    const error = await job.build(index);
    if (error) failure ??= error;
    else built.push(index.name);
  }
  // An old index stays while the one that replaces it is unbuilt.
  if (failure) throw failure;

  const schema = await catalog.refresh();
  const doomed = unusedOf(schema).filter(({ name }) => drop.includes(name))
    .concat(schema.indexes.filter(({ state }) => state === "dropping"));
  for (const index of doomed) await job.drop(index, index.state);
  const unused = unusedOf(await catalog.refresh()).map(({ name }) => name);
  return { built, dropped: doomed.map(({ name }) => name), unused };
}
