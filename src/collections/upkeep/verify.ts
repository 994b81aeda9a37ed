// Checks that the indexes hold exactly what the rows imply. A first pass finds
// suspects without any guard. Each is then judged within a guarded attempt, so
// that a write which happens meanwhile is never taken for damage.

import { toHex } from "../../bytes/hex.ts";
import type { KeyRange } from "../../encoding/key_range.ts";
import { viewBytes } from "../../stores/page.ts";
import { getMany, Pager } from "../../stores/pages.ts";
import type { Entry, Store } from "../../stores/store.ts";
import { Arena, isEqual } from "../format/bytes.ts";
import { type IndexEntry, wholeOf } from "../format/index_format.ts";
import type { StoredRow } from "../format/row_format.ts";
import type { Catalog } from "../schema/catalog.ts";
import type { Schema, StoreIndex } from "../schema/schema.ts";
import type { Attempt } from "../transactions/attempt.ts";
import { Batcher } from "../transactions/batcher.ts";
import { soundRow, unlessDamaged } from "./entries.ts";

/** One thing that `verify` found. */
export interface Problem {
  /** An entry that a row lacks, an entry that no row implies, or a row that does not decode. */
  readonly kind: "missing" | "dangling" | "unreadable";
  /** The name of the index, or null for a row. */
  readonly index: string | null;
  /** The key of the entry, or of the row. */
  readonly key: Uint8Array;
  /** All of this in a sentence. */
  readonly message: string;
  /** Whether it has been mended. */
  readonly repaired: boolean;
}

/** How to `verify`. */
export interface VerifyOptions {
  /** Adds missing entries and removes dangling ones. No row is ever changed. */
  readonly repair?: boolean;
  /** Is told of each problem. */
  readonly onProblem?: (problem: Problem) => void;
  /** Is told now and then how many entries and rows have been checked. */
  readonly onProgress?: (checked: number) => void;
  /** Stops it between two pages. */
  readonly signal?: AbortSignal;
}

/** What `verify` found, whether or not it repaired it. */
export interface VerifyResult {
  /** The rows, unreadable ones included. */
  rows: number;
  /** The entries that rows imply and indexes lack. */
  missing: number;
  /** The entries that no row implies. */
  dangling: number;
  /** The rows that do not decode. */
  unreadable: number;
}

type Implied = readonly [index: StoreIndex, entry: IndexEntry];

/** What the built indexes must hold for `row`. */
function impliedBy(row: StoredRow, schema: Schema, arena: Arena): Implied[] {
  return schema.indexes.filter(({ state }) => state === "built").flatMap((
    index,
  ) =>
    index.format.entriesOf(row, arena).map((entry): Implied => [index, entry])
  );
}

/** The key of the row that `entry` names, unless it names none that a store could hold. */
function rowKeyIn(
  store: Store,
  index: StoreIndex,
  entry: Entry,
  arena: Arena,
): Uint8Array | undefined {
  const key = unlessDamaged(() => index.format.rowKeyOf(wholeOf(entry), arena));
  return key && key.length <= store.limits.keyBytes ? key : undefined;
}

class Verification {
  readonly result: VerifyResult = {
    rows: 0,
    missing: 0,
    dangling: 0,
    unreadable: 0,
  };
  readonly #catalog: Catalog;
  readonly #options: VerifyOptions;
  readonly #batcher: Batcher;
  #checked = 0;

  constructor(catalog: Catalog, options: VerifyOptions) {
    this.#catalog = catalog;
    this.#options = options;
    this.#batcher = new Batcher(catalog.store);
  }

  /** Finds the entries of one index that no row implies. */
  async checkEntries(index: StoreIndex, schema: Schema): Promise<void> {
    const { store } = this.#catalog;
    for await (const entries of this.#pages(index.format.range)) {
      const arena = new Arena();
      const named = entries.map((entry) =>
        rowKeyIn(store, index, entry, arena)
      );
      const values = (await getMany(store, named.filter((it) => !!it)))
        .values();
      const suspects = entries.filter((entry, at) => {
        const [key, value] = [named[at], named[at] && values.next().value];
        return !value ||
          !unlessDamaged(() =>
            index.format.hasEntry(schema.rows.split(key!, value), entry, arena)
          );
      });
      await this.#judge(
        suspects,
        (attempt, { key }) => this.#judgeEntry(attempt, index.tag, key),
      );
    }
  }

  /** Finds the rows that do not decode, or that lack an entry. */
  async checkRows(): Promise<void> {
    const { store } = this.#catalog;
    for await (
      const rows of this.#pages((await this.#catalog.refresh()).primary.range)
    ) {
      const schema = await this.#catalog.refresh();
      const arena = new Arena();
      const implied = rows.map(({ key, value }) =>
        unlessDamaged(() =>
          impliedBy(schema.rows.validate(key, value), schema, arena)
        )
      );
      const keys = implied.flatMap((each) =>
        each?.map(([, { key }]) => key) ?? []
      );
      const values = (await getMany(store, keys)).values();
      const suspects = rows.filter((_, at) =>
        implied[at]?.filter(([, it]) => !isEqual(values.next().value, it.value))
          .length !== 0
      );
      this.result.rows += rows.length;
      await this.#judge(
        suspects,
        (attempt, { key }) => this.#judgeRow(attempt, key),
      );
    }
  }

  async #judgeEntry(
    attempt: Attempt,
    tag: string,
    key: Uint8Array,
  ): Promise<Problem[]> {
    const schema = await this.#catalog.open(attempt, [key]);
    const [index, value] = [schema.indexWith(tag), attempt.peek(key)];
    if (!index || index.state === "dropping" || !value) return [];
    const rowKey = rowKeyIn(
      attempt.store,
      index,
      { key, value },
      attempt.arena,
    );
    if (rowKey && await attempt.get(rowKey)) {
      const row = soundRow(schema, attempt, rowKey);
      if (!row || index.format.hasEntry(row, { key, value }, attempt.arena)) {
        return [];
      }
    }
    const repaired = !!this.#options.repair;
    if (repaired) attempt.put(key, null);
    const message =
      `The index ${schema.model.name}.${index.name} has the entry ${
        toHex(key)
      }, which no row implies`;
    return [{ kind: "dangling", index: index.name, key, message, repaired }];
  }

  async #judgeRow(attempt: Attempt, key: Uint8Array): Promise<Problem[]> {
    const schema = await this.#catalog.open(attempt, [key]);
    if (!attempt.peek(key)) return [];
    const row = soundRow(schema, attempt, key);
    const named = `The row ${
      schema.rows.describe(key)
    } of ${schema.model.name}`;
    if (!row) {
      const message = `${named} does not decode`;
      return [{
        kind: "unreadable",
        index: null,
        key,
        message,
        repaired: false,
      }];
    }
    // Only the entries that seem to be lacking take up the store's checks.
    const implied = impliedBy(row, schema, attempt.arena);
    const found = await getMany(attempt.store, implied.map(([, it]) => it.key));
    const lacking = implied.filter(([, it], at) =>
      !isEqual(found[at], it.value)
    );
    await attempt.load(lacking.map(([, it]) => it.key));
    return lacking.flatMap(([index, entry]): Problem[] => {
      const value = attempt.peek(entry.key);
      if (isEqual(value, entry.value)) return [];
      const isTaken = entry.isClaim && value !== undefined;
      const repaired = !!this.#options.repair && !isTaken;
      if (repaired) attempt.put(entry.key, entry.value);
      const message = `${named} lacks its entry in the index ${index.name}` +
        (isTaken ? ", whose key names another row" : "");
      return [{
        kind: "missing",
        index: index.name,
        key: entry.key,
        message,
        repaired,
      }];
    });
  }

  #judge(
    suspects: readonly Entry[],
    judge: (attempt: Attempt, suspect: Entry) => Promise<Problem[]>,
  ): Promise<void> {
    return this.#batcher.each(suspects, async (attempt, batch) => {
      await this.#catalog.open(attempt, batch.map(({ key }) => key));
      const problems: Problem[] = [];
      for (const suspect of batch) {
        problems.push(...await judge(attempt, suspect));
      }
      return problems;
    }, (problems) => {
      for (const problem of problems) {
        this.result[problem.kind]++;
        this.#options.onProblem?.({
          ...problem,
          key: new Uint8Array(problem.key),
        });
      }
    });
  }

  async *#pages(range: KeyRange): AsyncGenerator<Entry[]> {
    const pager = new Pager(this.#catalog.store, range, false, Infinity);
    while (!pager.done) {
      this.#options.signal?.throwIfAborted();
      const page = await pager.next();
      yield Array.from({ length: page.size }, (_, at) => ({
        key: page.key(at, viewBytes),
        value: page.value(at, viewBytes),
      }));
      this.#options.onProgress?.(this.#checked += page.size);
    }
  }
}

/** Checks every index and row. Entries come first, as a dangling one may hold a missing one's key. */
export async function verify(
  catalog: Catalog,
  options: VerifyOptions,
): Promise<VerifyResult> {
  const verification = new Verification(catalog, options);
  const schema = await catalog.refresh();
  for (const index of schema.maintained) {
    await verification.checkEntries(index, schema);
  }
  await verification.checkRows();
  return verification.result;
}
