import type { Store, Transaction } from "../stores/store.ts";
import { describe } from "../wire/fault.ts";
import { AccessPath, type Index, type UniqueIndex } from "./access_path.ts";
import { modelIn } from "./definition.ts";
import { Arena, idOf } from "./format/bytes.ts";
import { getInPlace, getRows, UNKNOWN } from "./queries/lookups.ts";
import type { Selection } from "./queries/selection_types.ts";
import { Catalog } from "./schema/catalog.ts";
import type { Fields } from "./schema/row_codec.ts";
import { Attempt } from "./transactions/attempt.ts";
import { type Body, checkStore } from "./transactions/commit.ts";
import { run } from "./transactions/run.ts";
import type {
  AnyDefinition,
  IndexFields,
  KeyOf,
  NewRow,
  Patch,
  RowOf,
  ShapeOf,
  WhereArguments,
} from "./types.ts";
import { sync, type SyncOptions, type SyncResult } from "./upkeep/sync.ts";
import {
  verify,
  type VerifyOptions,
  type VerifyResult,
} from "./upkeep/verify.ts";
import {
  checkRowKey,
  deleteRow,
  inRuns,
  putMany,
  type PutManyOptions,
  putRows,
  updateRow,
} from "./upkeep/writes.ts";

/**
 * The indexes of the collection `D`, by name.
 *
 * @internal
 */
export type IndexesOf<
  D extends AnyDefinition,
  All extends ShapeOf<D>["indexes"] = ShapeOf<D>["indexes"],
> = {
  readonly [Name in keyof All]: All[Name] extends { unique: true }
    ? UniqueIndex<
      RowOf<D>,
      KeyOf<D>,
      IndexFields<RowOf<D>, All[Name]>,
      All[Name]["fields"]
    >
    : Index<
      RowOf<D>,
      KeyOf<D>,
      IndexFields<RowOf<D>, All[Name]>,
      All[Name]["fields"]
    >;
};

/** What a collection shares with its views within transactions. */
class Binding {
  readonly catalog: Catalog;
  readonly primary: AccessPath;
  readonly paths: readonly (readonly [name: string, path: AccessPath])[];

  constructor(store: Store, definition: unknown) {
    checkStore(store, "make a collection");
    const catalog = new Catalog(store, modelIn(definition));
    this.catalog = catalog;
    this.primary = new AccessPath(catalog);
    this.paths = catalog.model.indexes.map((
      it,
    ) => [it.name, new AccessPath(catalog, it)]);
  }
}

/** The rows that a transaction's `putMany` encodes at a time. */
const RUN_ROWS = 256;

/**
 * The rows of one collection in a store, with their indexes. Each write changes
 * a row and all its entries at once, whoever else writes. Its type is
 * `Collection<typeof Ticket>`.
 */
export class Collection<D extends AnyDefinition> {
  /** Its indexes, by their names in the spec. */
  readonly indexes: IndexesOf<D>;
  readonly #binding: Binding;
  readonly #catalog: Catalog;
  #attempt: Attempt | undefined;

  /** The collection `definition`, from a generated file. An empty store needs no set-up. */
  constructor(store: Store, definition: D) {
    this.#binding = definition instanceof Binding
      ? definition
      : new Binding(store, definition);
    this.#catalog = this.#binding.catalog;
    this.indexes = Object.fromEntries(
      this.#binding.paths.map(([name, path]) => [name, {
        where: (leading: unknown, bounds: unknown) =>
          path.where(this.#attempt, leading, bounds),
        get: (key: unknown) => path.get(this.#attempt, key),
      }]),
    ) as unknown as IndexesOf<D>;
  }

  /** The same collection within a transaction, which cannot scan. */
  in(tx: Transaction): Collection<D> {
    const { store, model } = this.#catalog;
    if (!(tx instanceof Attempt) || tx.store !== store) {
      throw new TypeError(
        `Cannot use ${model.name} in ${
          describe(tx)
        }: expected a transaction on its store`,
      );
    }
    const view = new Collection(store, this.#binding as unknown as D);
    view.#attempt = tx;
    return view;
  }

  /** The row with this key, or undefined. */
  async get(key: KeyOf<D>): Promise<RowOf<D> | undefined> {
    const bytes = this.#catalog.codec.encodeKey(key);
    const row = this.#attempt ? UNKNOWN : getInPlace(this.#catalog, bytes);
    return row === UNKNOWN
      ? (await getRows(this.#catalog, this.#attempt, [bytes]))[0]
      : row;
  }

  /** The row with each of `keys`, or undefined, in one round trip. */
  async getMany(keys: Iterable<KeyOf<D>>): Promise<(RowOf<D> | undefined)[]> {
    const { codec, model } = this.#catalog;
    if (!keys?.[Symbol.iterator]) {
      throw new TypeError(
        `Cannot get rows of ${model.name}: expected a list of keys, got ${
          describe(keys)
        }`,
      );
    }
    const encoded = Array.from(keys, (key) => codec.encodeKey(key));
    return await getRows(this.#catalog, this.#attempt, encoded);
  }

  /** Adds a row. Throws a `DuplicateKeyError` if its key is taken. */
  insert(row: NewRow<D>): Promise<void> {
    return this.#put(row, false);
  }

  /** Adds a row, or replaces the one with its key. */
  put(row: NewRow<D>): Promise<void> {
    return this.#put(row, true);
  }

  /**
   * Sets some fields of a row, atomically, and returns the new row; undefined if
   * there is none. A function makes the patch from the row, and may run again.
   */
  async update(
    key: KeyOf<D>,
    patch: Patch<D> | ((row: RowOf<D>) => Patch<D> | Promise<Patch<D>>),
  ): Promise<RowOf<D> | undefined> {
    const catalog = this.#catalog;
    const bytes = catalog.codec.encodeKey(key);
    // Encoded at once, as the caller may reuse it. A wrong one is an error even with no row.
    const change = typeof patch === "function"
      ? patch as (row: Fields) => unknown
      : catalog.codec.encodePatch(patch, bytes, new Arena());
    if (bytes.length > catalog.store.limits.keyBytes) return undefined;
    return await this.#write(
      bytes,
      (it) => updateRow(catalog, it, bytes, change),
    );
  }

  /** Removes a row, and says whether there was one. */
  async delete(key: KeyOf<D>): Promise<boolean> {
    const catalog = this.#catalog;
    const bytes = catalog.codec.encodeKey(key);
    if (bytes.length > catalog.store.limits.keyBytes) return false;
    return await this.#write(
      bytes,
      async (attempt) =>
        deleteRow(await catalog.open(attempt, [bytes]), attempt, bytes),
    );
  }

  /**
   * Puts rows in order, in as many writes as the store's limits ask for, and
   * returns their number. At the first error it stops, with all earlier rows written.
   */
  putMany(
    rows: Iterable<NewRow<D>> | AsyncIterable<NewRow<D>>,
    options: PutManyOptions = {},
  ): Promise<number> {
    const [catalog, attempt] = [this.#catalog, this.#attempt];
    if (!attempt) return putMany(catalog, rows, options);
    return attempt.track(async () => {
      let count = 0;
      await inRuns(catalog, rows, () => RUN_ROWS, (drafts) => {
        count += drafts.length;
        return putRows(catalog, attempt, drafts, true);
      });
      return count;
    });
  }

  /** The rows whose key's first fields equal `leading`, and whose next is within `bounds`. */
  where<const Given extends readonly unknown[]>(
    ...selection: WhereArguments<KeyOf<D>, ShapeOf<D>["key"], Given>
  ): Selection<RowOf<D>, KeyOf<D>> {
    const [leading, bounds] = selection as readonly unknown[];
    return this.#binding.primary.where(this.#attempt, leading, bounds);
  }

  /** Builds the indexes that the store lacks, while others write, and drops those named. */
  async sync(options: SyncOptions = {}): Promise<SyncResult> {
    this.#checkOutside("sync", options, ["drop", "onProgress", "signal"]);
    return await sync(this.#catalog, options);
  }

  /** Checks that every row decodes, and that the indexes hold just what the rows imply. */
  async verify(options: VerifyOptions = {}): Promise<VerifyResult> {
    this.#checkOutside("verify", options, [
      "repair",
      "onProblem",
      "onProgress",
      "signal",
    ]);
    return await verify(this.#catalog, options);
  }

  async #put(row: unknown, replaces: boolean): Promise<void> {
    const catalog = this.#catalog;
    const draft = catalog.codec.encodeRow(row, new Arena());
    checkRowKey(catalog, draft.key);
    await this.#write(
      draft.key,
      (attempt) => putRows(catalog, attempt, [draft], replaces),
    );
  }

  /** Runs `body` in this view's transaction, or else in one of its own. */
  #write<T>(key: Uint8Array, body: Body<T>): Promise<T> {
    const attempt = this.#attempt;
    if (attempt) return attempt.track(async () => await body(attempt));
    // Taking the turn at once keeps the writes of one row in the order of their calls.
    return run(this.#catalog.store, body, new Map().set(idOf(key), true));
  }

  #checkOutside(
    action: string,
    options: object,
    known: readonly string[],
  ): void {
    const { name } = this.#catalog.model;
    if (this.#attempt) {
      throw new TypeError(`Cannot ${action} ${name} in a transaction`);
    }
    const stray = typeof options === "object" && options
      ? Object.keys(options).find((it) => !known.includes(it))
      : options;
    if (stray === undefined) return;
    throw new TypeError(
      `Cannot ${action} ${name}: expected only the options ${
        known.join(", ")
      }, got ${describe(stray)}`,
    );
  }
}
