import { encodeError } from "../encoding/report.ts";
import type { Codec } from "../encoding/codec.ts";
import {
  type SequenceRanges,
  sequenceRanges,
} from "../encoding/sequence_ranges.ts";
import { expected } from "../wire/fault.ts";
import { getClaimant } from "./queries/lookups.ts";
import { type Query, queryOf } from "./queries/query.ts";
import { QuerySelection } from "./queries/selection.ts";
import type { Selection } from "./queries/selection_types.ts";
import type { Catalog } from "./schema/catalog.ts";
import { queryCodec, rowKeyCodec } from "./schema/key_codecs.ts";
import type { ModelIndex } from "./schema/model.ts";
import type { Attempt } from "./transactions/attempt.ts";
import type { WhereArguments } from "./types.ts";

/** An index of a collection, on the fields `T` in the order `Order`. */
export interface Index<Row, Key, T, Order> {
  /** The rows whose first fields equal `leading`, and whose next is within `bounds`. */
  where<const Given extends readonly unknown[]>(
    ...selection: WhereArguments<T, Order, Given>
  ): Selection<Row, Key>;
}

/** An index in which no two rows share a key. */
export interface UniqueIndex<Row, Key, T, Order>
  extends Index<Row, Key, T, Order> {
  /** The row with these values. A null names no row, as many may have it. */
  get(key: T): Promise<Row | undefined>;
}

/** The way to the rows through one index, or through their own key. */
export class AccessPath {
  readonly #catalog: Catalog;
  readonly #index: ModelIndex | undefined;
  readonly #name: string;
  readonly #ranges: SequenceRanges;

  constructor(catalog: Catalog, index?: ModelIndex) {
    const { model } = catalog;
    const codec: Codec<unknown> = index
      ? queryCodec(model, index)
      : rowKeyCodec(model);
    this.#catalog = catalog;
    this.#index = index;
    this.#name = index ? `${model.name}.${index.name}` : model.name;
    this.#ranges = sequenceRanges(this.#name, codec);
  }

  where(
    attempt: Attempt | undefined,
    leading: unknown,
    bounds: unknown,
  ): Selection<never, never> {
    if (attempt) {
      throw new TypeError(
        `Cannot scan ${this.#name} in a transaction: it guards keys, and not ranges`,
      );
    }
    return new QuerySelection(this.#catalog, this.#query(leading, bounds));
  }

  async get(attempt: Attempt | undefined, key: unknown): Promise<unknown> {
    const index = this.#index!;
    if (!index.unique) {
      throw new TypeError(
        `Cannot get a row by ${this.#name}: it is not unique; use where`,
      );
    }
    const { names, ofValues } = this.#ranges;
    if (typeof key !== "object" || !key) {
      throw encodeError(this.#name, expected("an object", key));
    }
    const values = names.map((name) => (key as Record<string, unknown>)[name]);
    const range = ofValues(values, undefined);
    if (values.includes(null)) return undefined;
    if (attempt) {
      return await getClaimant(this.#catalog, attempt, index, range.start);
    }
    const branches = [{ leading: range.start, range }];
    const query: Query = { index, leadingCount: values.length, branches };
    return await new QuerySelection(this.#catalog, query).first();
  }

  #query(leading: unknown, bounds: unknown): Query {
    return queryOf(this.#name, this.#index, this.#ranges, leading, bounds);
  }
}
