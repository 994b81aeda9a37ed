// The record that a store keeps of a collection. docs/format.md describes it.

import { toHex } from "../../bytes/hex.ts";
import { SchemaError } from "../errors.ts";
import {
  type IndexDefinition,
  indexTag,
  type KeyPart,
} from "../index_definition.ts";
import { idOf } from "./bytes.ts";
import { codecFor, type StoredLayout } from "./stored_layout.ts";

/** The version of the stored format. */
export const FORMAT = 1;

export interface RecordField {
  /** The first name that the field had. */
  readonly name: string;
  readonly layout: StoredLayout;
  /** The bytes of its default, in hexadecimal. */
  readonly default?: string;
  /** If it was added later: the bytes, in hexadecimal, that rows from before it read as. */
  readonly absent?: string;
}

/** Writers keep up an index that is building or built. Readers use only one that is built. */
export type IndexState = "building" | "built" | "dropping";

export interface RecordIndex extends IndexDefinition {
  readonly name: string;
  readonly tag: string;
  readonly state: IndexState;
}

export interface CollectionRecord {
  readonly format: typeof FORMAT;
  readonly id: string;
  /** Rises with each change, so that no record's bytes ever come back. */
  readonly version: number;
  readonly fields: readonly RecordField[];
  readonly key: readonly KeyPart[];
  readonly indexes: readonly RecordIndex[];
}

/** The record as JSON in ASCII. Flags that are false are left out, as each write carries it. */
export function encodeRecord(record: CollectionRecord): Uint8Array {
  const flags = /^(descending|each|lower|unique|sparse)$/;
  const text = JSON.stringify(
    record,
    (name, value) => value === false && flags.test(name) ? undefined : value,
  ).replace(
    /[\x7f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return Uint8Array.from(text, (unit) => unit.charCodeAt(0));
}

/** Parses and checks what lies at `key`, where the collection `name` keeps its record. */
export function decodeRecord(
  name: string,
  key: Uint8Array,
  bytes: Uint8Array,
): CollectionRecord {
  let record: CollectionRecord;
  try {
    record = JSON.parse(idOf(bytes));
    if (!(record.format > FORMAT)) return checked(record);
  } catch (cause) {
    throw new SchemaError(
      `Cannot use ${name}: the key ${
        toHex(key)
      } holds no record of a collection. Give ${name} a prefix that nothing else uses, or restore the store from a backup`,
      { cause },
    );
  }
  throw new SchemaError(
    `Cannot use ${name}: it is stored in a newer format than this ordkey knows. Upgrade ordkey`,
  );
}

function checked(record: CollectionRecord): CollectionRecord {
  const { format, id, version, fields } = record;
  check(format === FORMAT && typeof id === "string", "format or id");
  check(Number.isSafeInteger(version), "version");
  for (const field of fields) {
    const hex = `${field.default ?? ""}${field.absent ?? ""}`;
    check(typeof field.name === "string" && !/[^0-9a-f]/.test(hex), "field");
    check(codecFor(field.layout), "layout");
  }
  const partsOf = (key: readonly KeyPart[]): KeyPart[] =>
    key.map(({ place, descending = false, each = false, lower = false }) => {
      check(Number.isInteger(place) && fields[place], "place");
      return { place, descending, each, lower };
    });
  const indexes = record.indexes.map((stored) => {
    const { name, tag, state, unique = false, sparse = false } = stored;
    const index = {
      name,
      tag,
      key: partsOf(stored.key),
      unique,
      sparse,
      state,
    };
    check(tag === indexTag(index), "tag");
    check(/^(building|built|dropping)$/.test(state), "state");
    return index;
  });
  return { ...record, key: partsOf(record.key), indexes };
}

function check(condition: unknown, member: string): void {
  if (!condition) throw new TypeError(`the record has an invalid ${member}`);
}
