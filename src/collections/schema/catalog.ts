// One collection on one store, and what was last seen of its record.

import { toHex } from "../../bytes/hex.ts";
import { prefixRange } from "../../encoding/key_range.ts";
import type { Store } from "../../stores/store.ts";
import { SchemaError } from "../errors.ts";
import { isEqual } from "../format/bytes.ts";
import type { Attempt } from "../transactions/attempt.ts";
import type { Model } from "./model.ts";
import { RowCodec } from "./row_codec.ts";
import { Schema } from "./schema.ts";

export class Catalog {
  readonly store: Store;
  readonly model: Model;
  readonly codec: RowCodec;
  /**
   * The last schema seen, if the store's record covers the program. A record
   * only widens, so rows that decode under this one are read rightly for ever.
   */
  settled: Schema | undefined;
  #last: Schema | undefined;
  /** Set after a conflict, whose cause may have been a new record. */
  #isSuspect = false;

  constructor(store: Store, model: Model) {
    this.store = store;
    this.model = model;
    this.codec = new RowCodec(model);
  }

  /** Reads the record anew. */
  async refresh(): Promise<Schema> {
    return await this.observe(await this.store.get(this.model.space.record));
  }

  /** Takes note of the record, as it has just been read. */
  async observe(bytes: Uint8Array | undefined): Promise<Schema> {
    this.settled = undefined;
    const schema = this.#schemaOf(bytes ?? await this.#probe());
    this.settled = schema.pending ? undefined : schema;
    this.#isSuspect = false;
    return schema;
  }

  /** Reads `keys` within `attempt`, and gives the schema that guards its commit. */
  async open(attempt: Attempt, keys: readonly Uint8Array[]): Promise<Schema> {
    const key = this.model.space.record;
    const trusted = this.#isSuspect ? undefined : this.settled;
    attempt.guard(key, trusted?.stored, () => this.#isSuspect = true);
    await attempt.load([key, ...keys]);
    const bytes = attempt.peek(key);
    let schema = trusted;
    if (!schema || !isEqual(schema.stored, bytes)) {
      if (!attempt.hasWritten(key)) await this.observe(bytes);
      // If a record has appeared since, the guard fails and the attempt runs again.
      schema = this.#schemaOf(attempt.peek(key));
    }
    attempt.involve(schema);
    return schema;
  }

  #schemaOf(bytes: Uint8Array | undefined): Schema {
    if (!this.#last || !isEqual(this.#last.stored, bytes)) {
      this.#last = new Schema(this.model, bytes && new Uint8Array(bytes));
    }
    return this.#last;
  }

  /** With no record, nothing may lie under the prefix. Gives the record if it has just appeared. */
  async #probe(): Promise<Uint8Array | undefined> {
    const { name, space } = this.model;
    const [first] = await this.store.read(prefixRange(space.prefix), {
      limit: 1,
    });
    if (!first || isEqual(first.key, space.record)) return first?.value;
    throw new SchemaError(
      `Cannot use ${name}: the key ${
        toHex(first.key)
      } lies under its prefix, with no record of a collection. Give ${name} a prefix that nothing else uses`,
    );
  }
}
