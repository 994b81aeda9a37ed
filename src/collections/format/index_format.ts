// The entries of an index, by the store's record alone. docs/format.md has the
// layout: the tag, the index's fields, and then the rest of the row's key.

import type { Codec } from "../../encoding/codec.ts";
import type { KeyRange } from "../../encoding/key_range.ts";
import { prefixRange } from "../../encoding/key_range.ts";
import type { Entry } from "../../stores/store.ts";
import type { Input } from "../../wire/input.ts";
import type { Write } from "../../wire/output.ts";
import type { IndexDefinition, KeyPart } from "../index_definition.ts";
import {
  type Arena,
  concat,
  copy,
  EMPTY,
  encode,
  idOf,
  inputOf,
  isEqual,
  spanEquals,
  startsWith,
} from "./bytes.ts";
import { fold } from "./fold.ts";
import {
  copyField,
  type FieldFormat,
  leftOver,
  readField,
  type RowFormat,
  type StoredRow,
} from "./row_format.ts";
import { elementOf } from "./stored_layout.ts";

/** An entry that a row implies. */
export interface IndexEntry extends Entry {
  /** Whether no other row may have this key. Its value then names the row. */
  readonly isClaim: boolean;
}

/** One field within an entry. */
export interface Column {
  readonly field: FieldFormat;
  /** Of the field, or of its elements. */
  readonly codec: Codec<unknown>;
  /** `0xff` if the entry holds it complemented, else 0. */
  readonly flip: number;
  readonly each: boolean;
  readonly lower: boolean;
  readonly nullBytes: Uint8Array | undefined;
}

/** The places of the key's fields that an index's own fields do not give. */
export function restOfKey(
  key: readonly KeyPart[],
  index: readonly KeyPart[],
): KeyPart[] {
  return key.filter(({ place }) =>
    !index.some((part) => part.place === place && !part.each && !part.lower)
  );
}

export class IndexFormat {
  /** What every entry starts with. */
  readonly prefix: Uint8Array;
  /** The index's own fields, and then the rest of the row's key. */
  readonly columns: readonly Column[];
  /** How many of `columns` are the index's own. */
  readonly size: number;
  /** For each field of the row's key, the column that holds it. */
  readonly keyColumns: readonly number[];
  /** Whether each row has one entry, which is a key made of the row's own bytes. */
  readonly isPlain: boolean;
  readonly #rows: RowFormat;
  readonly #own: readonly Column[];
  readonly #unique: boolean;
  readonly #sparse: boolean;
  readonly #isDerived: boolean;

  constructor(
    rows: RowFormat,
    key: readonly KeyPart[],
    prefix: Uint8Array,
    index: IndexDefinition,
  ) {
    this.prefix = prefix;
    this.size = index.key.length;
    this.columns = [...index.key, ...restOfKey(key, index.key)].map((part) => {
      const field = rows.fields[part.place];
      const codec = part.each ? elementOf(field.codec)! : field.codec;
      const nullBytes = codec.supportsNull ? encode(codec, null) : undefined;
      const { each, lower } = part;
      const flip = part.descending ? 0xff : 0;
      return { field, codec, flip, each, lower, nullBytes };
    });
    this.keyColumns = rows.keyFields.map((field) =>
      this.columns.findIndex((it) =>
        it.field === field && !it.each && !it.lower
      )
    );
    this.#rows = rows;
    this.#own = this.columns.slice(0, this.size);
    this.#unique = index.unique;
    this.#sparse = index.sparse;
    this.#isDerived = index.key.some(({ each, lower }) => each || lower);
    this.isPlain = !this.#isDerived && !index.unique && !index.sparse;
  }

  /** The keys of all entries. */
  get range(): KeyRange {
    return prefixRange(this.prefix);
  }

  /** The entries of `row`, each once. Throws a `Fault` if a field cannot be read. */
  entriesOf(row: StoredRow, arena: Arena): IndexEntry[] {
    if (this.isPlain) {
      const key = arena.write(this.#writePlainKey, row);
      return [{ key, value: EMPTY, isClaim: false }];
    }
    const entries: IndexEntry[] = [];
    for (const derived of this.#isDerived ? this.#derive(row, arena) : NONE) {
      const hasNull = (this.#unique || this.#sparse) &&
        this.#own.some((column, at) => isNull(column, row, derived[at]));
      if (hasNull && this.#sparse) continue;
      const isClaim = this.#unique && !hasNull;
      const { length } = this.columns;
      const split = isClaim ? this.size : length;
      const key: Write<null> = (bytes, at) =>
        this.#writeKey(bytes, at, row, derived, split);
      const value: Write<null> = (bytes, at) =>
        this.#write(bytes, at, row, derived, split, length);
      entries.push({
        key: arena.write(key, null),
        value: split < length ? arena.write(value, null) : EMPTY,
        isClaim,
      });
    }
    return entries;
  }

  /** Whether `row` implies `entry`. */
  hasEntry(row: StoredRow, { key, value }: Entry, arena: Arena): boolean {
    if (this.isPlain) {
      return value.length === 0 && startsWith(key, this.prefix) &&
        this.isKeyOf(row, inputOf(key));
    }
    return this.entriesOf(row, arena)
      .some((it) => isEqual(it.key, key) && isEqual(it.value, value));
  }

  /** For a plain index: whether `key`, after its prefix, is each column as `row` has it. */
  isKeyOf(row: StoredRow, key: Input): boolean {
    let at = key.at + this.prefix.length;
    for (const column of this.columns) {
      const { isInKey, place, flip } = column.field;
      const bytes = isInKey ? row.key : row.value;
      const end = row.offsets[2 * place + 1];
      for (let from = row.offsets[2 * place]; from < end; from++) {
        if (key.bytes[at++] !== (bytes[from] ^ flip ^ column.flip)) {
          return false;
        }
      }
    }
    return at === key.end;
  }

  /**
   * Where each column starts in `whole`, and then their end. From `start` up to
   * `end`, that holds an entry's key and value joined.
   */
  split(whole: Uint8Array, start = 0, end = whole.length): number[] {
    const input = {
      bytes: whole,
      at: start + this.prefix.length,
      end,
      flip: 0,
    };
    const offsets = new Array<number>(this.columns.length + 1);
    let column = 0;
    for (const { codec, flip } of this.columns) {
      offsets[column++] = input.at;
      input.flip = flip;
      codec.skip(input);
    }
    offsets[column] = input.at;
    if (input.at < input.end) throw leftOver(input);
    return offsets;
  }

  /** The key of the row that an entry names. Throws a `Fault` if it is no entry. */
  rowKeyOf(
    whole: Uint8Array,
    arena: Arena,
    offsets: readonly number[] = this.split(whole),
  ): Uint8Array {
    return arena.write(
      (bytes, at) => this.writeRowKey(bytes, at, whole, offsets),
      null,
    );
  }

  /** Writes the key of the row that an entry names, given what `split` makes of it. */
  writeRowKey(
    bytes: Uint8Array,
    at: number,
    whole: Uint8Array,
    offsets: readonly number[],
  ): number {
    const { space, keyFields } = this.#rows;
    at = copy(bytes, at, space.rows);
    for (let index = 0; index < keyFields.length; index++) {
      const column = this.keyColumns[index];
      const flip = this.columns[column].flip ^ keyFields[index].flip;
      at = copy(bytes, at, whole, offsets[column], offsets[column + 1], flip);
    }
    return at;
  }

  /** Whether an entry with these own fields has the rest of the row's key as its value. */
  isClaim(whole: Uint8Array, offsets: readonly number[]): boolean {
    return this.#unique &&
      !this.#own.some(({ nullBytes, flip }, at) =>
        spanEquals(whole, offsets[at], offsets[at + 1], nullBytes, flip)
      );
  }

  /** Made once, as a load would make a closure for each entry. */
  readonly #writePlainKey: Write<StoredRow> = (bytes, at, row) =>
    this.#writeKey(bytes, at, row, NONE[0], this.columns.length);

  /** Writes the prefix, and the first `count` columns. */
  #writeKey(
    bytes: Uint8Array,
    at: number,
    row: StoredRow,
    derived: Derived,
    count: number,
  ): number {
    return this.#write(
      bytes,
      copy(bytes, at, this.prefix),
      row,
      derived,
      0,
      count,
    );
  }

  #write(
    bytes: Uint8Array,
    at: number,
    row: StoredRow,
    derived: Derived,
    from: number,
    to: number,
  ): number {
    for (let index = from; index < to; index++) {
      const { field, flip } = this.columns[index];
      const value = derived[index];
      at = value
        ? copy(bytes, at, value, 0, value.length, flip)
        : copyField(bytes, at, row, field, flip);
    }
    return at;
  }

  /** For each entry, the bytes of its `each` and `lower` columns. */
  #derive(row: StoredRow, arena: Arena): Derived[] {
    const bytesOf = ({ codec, lower }: Column, value: unknown): Uint8Array =>
      arena.write(codec.write, lower && value ? fold(value as string) : value);
    const shared = this.#own.map((column) =>
      column.lower && !column.each
        ? bytesOf(column, readField(row, column.field))
        : undefined
    );
    const at = this.#own.findIndex(({ each }) => each);
    if (at < 0) return [shared];
    const distinct = new Map<string, Derived>();
    for (const element of readField(row, this.#own[at].field) as [] ?? []) {
      const bytes = bytesOf(this.#own[at], element);
      distinct.set(idOf(bytes), shared.with(at, bytes));
    }
    return [...distinct.values()];
  }
}

/** By column: the bytes that are not the row's own. */
type Derived = readonly (Uint8Array | undefined)[];

/** One entry, all of whose columns are the row's own. */
const NONE: readonly Derived[] = [[]];

function isNull(
  { field, nullBytes }: Column,
  row: StoredRow,
  derived: Uint8Array | undefined,
): boolean {
  if (derived) return isEqual(derived, nullBytes);
  const at = 2 * field.place;
  const bytes = field.isInKey ? row.key : row.value;
  return spanEquals(
    bytes,
    row.offsets[at],
    row.offsets[at + 1],
    nullBytes,
    field.flip,
  );
}

/** An entry's key and value joined: the same bytes whichever of them has the row's key. */
export function wholeOf({ key, value }: Entry): Uint8Array {
  return value.length === 0 ? key : concat(key, value);
}
