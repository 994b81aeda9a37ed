// What one program makes of one version of a store's record.

import { toHex } from "../../bytes/hex.ts";
import { DecodeError } from "../../encoding/errors.ts";
import { decodeError } from "../../encoding/report.ts";
import { Fault } from "../../wire/fault.ts";
import { SchemaError } from "../errors.ts";
import { startsWith } from "../format/bytes.ts";
import { IndexFormat } from "../format/index_format.ts";
import {
  type CollectionRecord,
  decodeRecord,
  encodeRecord,
  type RecordIndex,
} from "../format/record.ts";
import { RowFormat } from "../format/row_format.ts";
import { storedLayoutOf } from "../format/stored_layout.ts";
import { isSameLayout } from "../format/widening.ts";
import type { Model, ModelIndex } from "./model.ts";
import { firstRecord, reconcile } from "./reconcile.ts";
import type { ValueShape } from "./row_codec.ts";

/** An index of the record, under the program's name for it if it has one. */
export interface StoreIndex extends RecordIndex {
  readonly format: IndexFormat;
}

export class Schema implements ValueShape {
  readonly model: Model;
  /** The bytes of the record in the store, if it has one. */
  readonly stored: Uint8Array | undefined;
  /** The record, as wide as this program needs it. */
  readonly record: CollectionRecord;
  /** Its bytes, if the store has yet to get them. They go with the next write. */
  readonly pending: Uint8Array | undefined;
  readonly rows: RowFormat;
  /** The rows' keys, seen as the entries of an index. */
  readonly primary: IndexFormat;
  readonly indexes: readonly StoreIndex[];
  /** Those that every writer keeps up. */
  readonly maintained: readonly StoreIndex[];
  readonly absent: readonly (Uint8Array | undefined)[];
  readonly hasMore: boolean;

  /** Throws a `SchemaError` if the program disagrees with `stored`. */
  constructor(model: Model, stored: Uint8Array | undefined) {
    const { name, space } = model;
    const found = stored && decodeRecord(name, space.record, stored);
    const record = found ? reconcile(model, found) : firstRecord(model);
    const rows = new RowFormat(
      space,
      record,
      model.fields.map((it) => it.name),
    );
    const { key } = record;
    this.model = model;
    this.stored = stored;
    this.record = record;
    this.pending = record === found ? undefined : encodeRecord(record);
    this.rows = rows;
    this.primary = new IndexFormat(rows, key, space.rows, {
      key,
      unique: false,
      sparse: false,
    });
    this.indexes = record.indexes.map((index) => ({
      ...index,
      name: model.indexes.find(({ tag }) => tag === index.tag)?.name ??
        index.name,
      format: new IndexFormat(rows, key, space.index(index.tag), index),
    }));
    this.maintained = this.indexes.filter(({ state }) => state !== "dropping");
    this.absent = rows.fields.map((field) => field.absent);
    this.hasMore = record.fields.length > model.fields.length;
  }

  /** The record's index with `tag`, if it has one. */
  indexWith(tag: string): StoreIndex | undefined {
    return this.indexes.find((index) => index.tag === tag);
  }

  /** The format of `index`, or of the rows' keys. Throws a `SchemaError` unless it is built. */
  formatOf(index: ModelIndex | undefined): IndexFormat {
    if (!index) return this.primary;
    const found = this.indexWith(index.tag);
    if (found?.state === "built") return found.format;
    throw new SchemaError(
      `Cannot use the index ${this.model.name}.${index.name}: it is not built. Run sync() on the collection, or \`ordkey sync\``,
    );
  }

  /** What a key of this collection belongs to, for a message. */
  ownerOf(key: Uint8Array): string | undefined {
    const { name, space } = this.model;
    if (!startsWith(key, space.prefix)) return undefined;
    const index = this.indexes.find(({ format }) =>
      startsWith(key, format.prefix)
    );
    if (index) return `the index ${name}.${index.name}`;
    return `${startsWith(key, space.rows) ? "a row" : "the record"} of ${name}`;
  }

  /** The error for a row, or a key alone, at which the program's codecs threw `error`. */
  unreadable(error: unknown, key: Uint8Array, value?: Uint8Array): unknown {
    if (!(error instanceof Fault)) return error;
    const { name } = this.model;
    const cause = decodeError(name, error) as DecodeError;
    if (this.#isBehindAt(error.path[0]) && this.#isValid(key, value)) {
      return new SchemaError(
        `Cannot read the row ${
          this.rows.describe(key)
        } of ${name}: a newer spec wrote a value of ${
          JSON.stringify(error.path[0])
        } that this one lacks. Run the newer program`,
        { cause },
      );
    }
    const { path, reason, offset } = cause;
    return new DecodeError(
      `${cause.message} (in the row with the key ${toHex(key)})`,
      { path, reason, offset, cause },
    );
  }

  #isBehindAt(name: unknown): boolean {
    const field = this.model.fields.find((it) => it.name === name);
    return !!field && !isSameLayout(
      storedLayoutOf(field.codec),
      this.record.fields[field.place].layout,
    );
  }

  #isValid(key: Uint8Array, value: Uint8Array | undefined): boolean {
    try {
      if (value) this.rows.validate(key, value);
      else this.primary.split(key);
      return true;
    } catch {
      return false;
    }
  }
}
