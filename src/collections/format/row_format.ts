// Rows as bytes, by the store's record alone. A program can so keep up fields
// and indexes that its own spec lacks.

import { fromHex, toHex } from "../../bytes/hex.ts";
import type { Codec } from "../../encoding/codec.ts";
import { formatItem } from "../../encoding/text/list.ts";
import { Fault, within } from "../../wire/fault.ts";
import type { Input } from "../../wire/input.ts";
import { type Arena, concat, copy, EMPTY, encode, inputOf } from "./bytes.ts";
import type { KeySpace } from "./key_space.ts";
import type { CollectionRecord } from "./record.ts";
import { codecFor } from "./stored_layout.ts";

/** A row's bytes, and where its fields lie in them. */
export interface StoredRow {
  readonly key: Uint8Array;
  readonly value: Uint8Array;
  /**
   * At `2 * place`, the start and the end of that field: in `key` if it is a
   * key field, else in `value`. A draft has none for a field that it leaves open.
   */
  readonly offsets: readonly number[];
}

export interface FieldFormat {
  readonly place: number;
  /** For messages: the program's name for it, or else the record's. */
  readonly name: string;
  readonly codec: Codec<unknown>;
  readonly isInKey: boolean;
  /** `0xff` if the row's key holds it complemented, else 0. */
  readonly flip: number;
  /** The bytes of null, if it is nullable. */
  readonly nullBytes: Uint8Array | undefined;
  /** What a row that ends before this field reads as. */
  readonly absent: Uint8Array | undefined;
  /** What a new row gets from a writer that has no value for it. */
  readonly initial: Uint8Array | undefined;
}

/** The fault for bytes after the last field. */
export function leftOver(input: Input): Fault {
  return new Fault(`${input.end - input.at} bytes are left over`, input.at);
}

export class RowFormat {
  readonly space: KeySpace;
  /** By place. */
  readonly fields: readonly FieldFormat[];
  /** In the order of the key. */
  readonly keyFields: readonly FieldFormat[];
  readonly valueFields: readonly FieldFormat[];

  constructor(
    space: KeySpace,
    record: CollectionRecord,
    names: readonly string[],
  ) {
    this.space = space;
    this.fields = record.fields.map((field, place) => {
      const part = record.key.find((part) => part.place === place);
      const codec = codecFor(field.layout);
      const nullBytes = codec.supportsNull ? encode(codec, null) : undefined;
      return {
        place,
        name: names[place] ?? field.name,
        codec,
        isInKey: part !== undefined,
        flip: part?.descending ? 0xff : 0,
        nullBytes,
        absent: field.absent ? fromHex(field.absent) : undefined,
        initial: field.default ? fromHex(field.default) : nullBytes,
      };
    });
    this.keyFields = record.key.map(({ place }) => this.fields[place]);
    this.valueFields = this.fields.filter(({ isInKey }) => !isInKey);
  }

  /** Finds the fields of a stored row, and adds those that it is too old to have. Throws a `Fault` if it is no row. */
  split(key: Uint8Array, value: Uint8Array): StoredRow {
    const offsets = new Array<number>(2 * this.fields.length);
    const keyInput = inputOf(key, this.space.rows.length);
    for (const field of this.keyFields) skipField(field, keyInput, offsets);
    if (keyInput.at < keyInput.end) throw leftOver(keyInput);
    let input = inputOf(value);
    for (const field of this.valueFields) {
      if (input.at === input.end && field.absent) {
        input = inputOf(concat(input.bytes, field.absent), input.at);
      }
      skipField(field, input, offsets);
    }
    if (input.at < input.end) throw leftOver(input);
    return { key, value: input.bytes, offsets };
  }

  /** Like `split`, and reads each field in full, which finds all that can be wrong with it. */
  validate(key: Uint8Array, value: Uint8Array): StoredRow {
    const row = this.split(key, value);
    for (const field of this.fields) readField(row, field);
    return row;
  }

  /** The row that `draft` makes of `before`: each field that it leaves open keeps its bytes. */
  complete(
    draft: StoredRow,
    before: StoredRow | undefined,
    arena: Arena,
  ): StoredRow {
    const isOpen = ({ place }: FieldFormat): boolean =>
      draft.offsets[2 * place] === undefined;
    if (!this.valueFields.some(isOpen)) return draft;
    const offsets = [...draft.offsets];
    const value = arena.write((bytes, start) => {
      let at = start;
      for (const field of this.valueFields) {
        const source = isOpen(field) ? before : draft;
        offsets[2 * field.place] = at - start;
        at = source
          ? copyField(bytes, at, source, field, 0)
          : copy(bytes, at, field.initial!);
        offsets[2 * field.place + 1] = at - start;
      }
      return at;
    }, undefined);
    return { key: draft.key, value, offsets };
  }

  /** A row's key for a message: `{ project: "web", number: "1" }`. */
  describe(key: Uint8Array): string {
    try {
      const offsets: number[] = [];
      const input = inputOf(key, this.space.rows.length);
      for (const field of this.keyFields) skipField(field, input, offsets);
      if (input.at < input.end) throw leftOver(input);
      return describeFields({ key, value: EMPTY, offsets }, this.keyFields);
    } catch {
      return `with the key ${toHex(key)}`;
    }
  }
}

function skipField(field: FieldFormat, input: Input, offsets: number[]): void {
  offsets[2 * field.place] = input.at;
  input.flip = field.flip;
  try {
    field.codec.skip(input);
  } catch (error) {
    throw within(error, field.name);
  }
  offsets[2 * field.place + 1] = input.at;
}

/** The stored value of one field, before any converter. */
export function readField(row: StoredRow, field: FieldFormat): unknown {
  const { place, isInKey, flip } = field;
  const bytes = isInKey ? row.key : row.value;
  const at = row.offsets[2 * place];
  try {
    return field.codec.read({
      bytes,
      at,
      end: row.offsets[2 * place + 1],
      flip,
    });
  } catch (error) {
    throw within(error, field.name);
  }
}

/** Copies one field to `at`, descending if `flip` is `0xff`, and returns the index after it. */
export function copyField(
  target: Uint8Array,
  at: number,
  row: StoredRow,
  field: FieldFormat,
  flip: number,
): number {
  return copy(
    target,
    at,
    field.isInKey ? row.key : row.value,
    row.offsets[2 * field.place],
    row.offsets[2 * field.place + 1],
    flip ^ field.flip,
  );
}

/** Some fields of `row`, for a message. */
export function describeFields(
  row: StoredRow,
  fields: readonly FieldFormat[],
): string {
  return `{ ${
    fields.map((field) =>
      describeField(field.name, field.codec, readField(row, field))
    ).join(", ")
  } }`;
}

const MAX_SHOWN = 80;

/** One field for a message. Its name and its value are users' text, so both are escaped. */
export function describeField(
  name: string,
  codec: Codec<unknown>,
  value: unknown,
): string {
  const isPlain = /^(number|bigint|boolean)$/.test(typeof value);
  const text = isPlain ? `${value}` : formatItem(codec, value);
  const shown = text.length > MAX_SHOWN
    ? `${text.slice(0, MAX_SHOWN)}...`
    : text;
  return `${/^\w+$/.test(name) ? name : JSON.stringify(name)}: ${shown}`;
}
