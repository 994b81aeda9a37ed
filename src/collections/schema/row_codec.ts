// The program's rows, to bytes and back.

import type { Codec } from "../../encoding/codec.ts";
import { encodeError } from "../../encoding/report.ts";
import { traceRead, traceWrite } from "../../encoding/trace.ts";
import { writeKey } from "../../wire/allocate.ts";
import { describe, expected, Fault, within } from "../../wire/fault.ts";
import type { Input } from "../../wire/input.ts";
import type { Write } from "../../wire/output.ts";
import { type Arena, copy, inputOf, spanEquals } from "../format/bytes.ts";
import { leftOver, type StoredRow } from "../format/row_format.ts";
import { columnOf } from "./key_codecs.ts";
import {
  type MakeRow,
  type Model,
  type ModelField,
  rowMaker,
} from "./model.ts";

/** A row, a key or a patch, as the program holds it. */
export type Fields = Record<string, unknown>;

interface Column extends ModelField {
  /** Whether every object seems to have a property of this name. */
  readonly isInherited: boolean;
}

/** What the store's record says of a row's value, beyond the program's spec. */
export interface ValueShape {
  /** By place: what a row that ends before that field reads as. */
  readonly absent: readonly (Uint8Array | undefined)[];
  /** Whether fields that the program does not know may follow its own. */
  readonly hasMore: boolean;
}

export class RowCodec {
  readonly #model: Model;
  /** With the key's directions. */
  readonly #key: readonly Column[];
  readonly #value: readonly Column[];
  readonly #names: ReadonlySet<string>;
  readonly #makeKey: MakeRow;

  constructor(model: Model) {
    const columnAt = (place: number, codec: Codec<unknown>): Column => {
      const field = model.fields[place];
      return { ...field, codec, isInherited: field.name in {} };
    };
    const live = model.fields.filter(({ retired }) => !retired);
    this.#model = model;
    this.#key = model.key.map((it) =>
      columnAt(it.place, columnOf(model, it)[1])
    );
    this.#value = model.fields
      .filter(({ place }) => !model.key.some((part) => part.place === place))
      .map(({ place, codec }) => columnAt(place, codec));
    this.#names = new Set(live.map(({ name }) => name));
    this.#makeKey = rowMaker(this.#key);
  }

  /** The key of a row, or of anything that has the key's fields. */
  encodeKey(key: unknown): Uint8Array {
    try {
      if (typeof key !== "object" || !key) throw expected("an object", key);
      return writeKey(this.#writeKeyAlone, key as Fields);
    } catch (error) {
      throw encodeError(this.#model.name, error);
    }
  }

  /** A whole row. It leaves open only the fields that the program cannot set. */
  encodeRow(row: unknown, arena: Arena): StoredRow {
    try {
      const fields = this.#checked(row);
      const offsets = new Array<number>(2 * this.#model.fields.length);
      const key = this.#writeKey(fields, offsets, arena);
      return {
        key,
        value: this.#writeValue(fields, offsets, arena, true),
        offsets,
      };
    } catch (error) {
      throw encodeError(this.#model.name, error);
    }
  }

  /** The fields that `patch` sets in the row under `key`, with all others left open. */
  encodePatch(patch: unknown, key: Uint8Array, arena: Arena): StoredRow {
    try {
      const fields = this.#checked(patch);
      const offsets: number[] = [];
      const input = inputOf(key, this.#model.space.rows.length);
      for (const column of this.#key) {
        const start = input.at;
        column.codec.skip(input);
        note(offsets, column, start, input.at);
        const value = valueIn(fields, column);
        if (value === undefined) continue;
        const given = arena.write(
          (bytes, at) => write(bytes, at, column, value),
          null,
        );
        if (spanEquals(key, start, input.at, given)) continue;
        const reason =
          "the key cannot change; delete the row, and insert another";
        throw within(new Fault(reason), column.name);
      }
      const value = this.#writeValue(fields, offsets, arena, false);
      return { key, value, offsets };
    } catch (error) {
      throw encodeError(this.#model.name, error);
    }
  }

  /** The key's fields. Throws a `Fault`. */
  decodeKey(key: Uint8Array): Fields {
    return this.#makeKey(this.#readKey(inputOf(key), undefined));
  }

  /** The row under `key`, whose value `input` holds. Throws a `Fault`. */
  decodeRow(key: Uint8Array, input: Input, shape: ValueShape): Fields {
    return this.readRow(inputOf(key), input, shape);
  }

  /**
   * As `decodeRow`, for a key within other bytes. It notes in `offsets` where
   * each field lies, as a `StoredRow` has them; an absent one takes no bytes.
   */
  readRow(
    key: Input,
    input: Input,
    shape: ValueShape,
    offsets?: number[],
  ): Fields {
    const values = this.#readKey(key, offsets);
    for (const column of this.#value) {
      const start = input.at;
      const absent = start === input.end && shape.absent[column.place];
      const source = absent ? inputOf(absent) : input;
      // A retired field may hold what this program's converters would refuse.
      if (column.retired) column.codec.skip(source);
      else values[column.place] = read(source, column);
      if (offsets) note(offsets, column, start, input.at);
    }
    if (input.at < input.end && !shape.hasMore) throw leftOver(input);
    return this.#model.row(values);
  }

  /** The values of the key's fields, each at its place. */
  #readKey(input: Input, offsets: number[] | undefined): unknown[] {
    const values = new Array(this.#model.fields.length);
    input.at += this.#model.space.rows.length;
    for (const column of this.#key) {
      const start = input.at;
      values[column.place] = read(input, column);
      if (offsets) note(offsets, column, start, input.at);
    }
    if (input.at < input.end) throw leftOver(input);
    return values;
  }

  #checked(row: unknown): Fields {
    if (Object.prototype.toString.call(row) !== "[object Object]") {
      throw expected("an object", row);
    }
    for (const name of Object.keys(row as Fields)) {
      if (this.#names.has(name) || (row as Fields)[name] === undefined) {
        continue;
      }
      const found = describe((row as Fields)[name]);
      throw within(new Fault(`there is no such field for ${found}`), name);
    }
    return row as Fields;
  }

  readonly #writeKeyAlone: Write<Fields> = (bytes, at, key) => {
    at = copy(bytes, at, this.#model.space.rows);
    for (const column of this.#key) {
      at = write(bytes, at, column, valueIn(key, column));
    }
    return at;
  };

  #writeKey(row: Fields, offsets: number[], arena: Arena): Uint8Array {
    const { space, key } = this.#model;
    return arena.write((bytes, start) => {
      let at = copy(bytes, start, space.rows);
      for (let index = 0; index < key.length; index++) {
        const column = this.#key[index];
        const value = valueIn(row, column);
        const initial = value === undefined && column.initial;
        offsets[2 * column.place] = at - start;
        at = initial
          ? copy(
            bytes,
            at,
            initial,
            0,
            initial.length,
            key[index].descending ? 0xff : 0,
          )
          : write(bytes, at, column, value);
        offsets[2 * column.place + 1] = at - start;
      }
      return at;
    }, null);
  }

  #writeValue(
    row: Fields,
    offsets: number[],
    arena: Arena,
    fills: boolean,
  ): Uint8Array {
    return arena.write((bytes, start) => {
      let at = start;
      for (const column of this.#value) {
        const value = column.retired ? undefined : valueIn(row, column);
        if (value === undefined && (column.sticky || !fills)) continue;
        offsets[2 * column.place] = at - start;
        at = value === undefined && column.initial
          ? copy(bytes, at, column.initial)
          : write(bytes, at, column, value);
        offsets[2 * column.place + 1] = at - start;
      }
      return at;
    }, null);
  }
}

function note(
  offsets: number[],
  { place }: Column,
  start: number,
  end: number,
): void {
  offsets[2 * place] = start;
  offsets[2 * place + 1] = end;
}

function valueIn(row: Fields, { name, isInherited }: Column): unknown {
  return isInherited && !Object.hasOwn(row, name) ? undefined : row[name];
}

function write(
  bytes: Uint8Array,
  at: number,
  column: Column,
  value: unknown,
): number {
  if (value === undefined) {
    throw within(new Fault("the field is missing"), column.name);
  }
  try {
    return column.codec.write(bytes, at, value);
  } catch (error) {
    throw within(traceWrite(column.codec, value, error), column.name);
  }
}

function read(input: Input, { name, codec }: Column): unknown {
  const { at } = input;
  try {
    return codec.read(input);
  } catch (error) {
    throw within(traceRead(codec, { ...input, at, flip: 0 }, error), name);
  }
}
