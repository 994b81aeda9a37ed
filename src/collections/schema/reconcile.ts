// A program and a store's record meet: either the record can widen to serve
// both, or the program must not touch the rows.

import { toHex } from "../../bytes/hex.ts";
import { SchemaError } from "../errors.ts";
import {
  type CollectionRecord,
  FORMAT,
  type RecordField,
} from "../format/record.ts";
import { codecFor, storedLayoutOf } from "../format/stored_layout.ts";
import { widest } from "../format/widening.ts";
import { definitionText, keyText } from "../index_definition.ts";
import type { Model, ModelField } from "./model.ts";

const REMEDY =
  "Run a program whose spec and lock follow from those that wrote the store";

function disagreement(
  model: Model,
  reason: string,
  remedy = REMEDY,
): SchemaError {
  return new SchemaError(`Cannot use ${model.name}: ${reason}. ${remedy}`);
}

function recordField(field: ModelField): RecordField {
  const layout = storedLayoutOf(field.codec);
  return { name: field.firstName, layout, default: field.default };
}

/** The record that the first write makes. With no rows, every index is built. */
export function firstRecord(
  { id, fields, key, indexes }: Model,
): CollectionRecord {
  return {
    format: FORMAT,
    id,
    version: 1,
    fields: fields.map(recordField),
    key,
    indexes: indexes.map((index) => ({ ...index, state: "built" })),
  };
}

/** `record`, or its next version if the program needs more. Throws a `SchemaError`. */
export function reconcile(
  model: Model,
  record: CollectionRecord,
): CollectionRecord {
  if (record.id !== model.id) {
    throw disagreement(
      model,
      `its prefix holds the collection ${JSON.stringify(record.id)}`,
      "Give it another prefix, or if it is that collection, that id",
    );
  }
  const length = Math.max(model.fields.length, record.fields.length);
  const fields = Array.from(
    { length },
    (_, place) => joinFields(model, model.fields[place], record.fields[place]),
  );
  if (keyText(record.key) !== keyText(model.key)) {
    throw disagreement(model, "the store has another key for its rows");
  }
  for (const index of model.indexes) {
    const other = record.indexes.find(({ tag }) => tag === index.tag);
    if (!other || definitionText(other) === definitionText(index)) continue;
    throw disagreement(
      model,
      `its index ${JSON.stringify(index.name)} has the tag of the store's ${
        JSON.stringify(other.name)
      }`,
      "Drop that index first, or change the definition of this one",
    );
  }
  return JSON.stringify(fields) === JSON.stringify(record.fields)
    ? record
    : { ...record, version: record.version + 1, fields };
}

/** The record's field for one place, which either side may lack. */
function joinFields(
  model: Model,
  ours: ModelField | undefined,
  stored: RecordField | undefined,
): RecordField {
  const name = JSON.stringify(ours?.name ?? stored!.name);
  const refuse = (reason: string, remedy?: string): never => {
    throw disagreement(model, reason, remedy);
  };
  if (!ours) {
    const canFill = stored!.default || codecFor(stored!.layout).supportsNull;
    return canFill ? stored! : refuse(`the store requires the field ${name}`);
  }
  if (!stored) {
    return ours.initial
      ? { ...recordField(ours), absent: toHex(ours.initial) }
      : refuse(
        `stored rows lack the field ${name}`,
        "Make it nullable, or give it a default",
      );
  }
  if (stored.name !== ours.firstName) {
    const other = JSON.stringify(stored.name);
    refuse(
      `the store has the field ${other} where the spec has ${name}`,
      `If it was renamed, give it "was". Otherwise put ${other} back in its place, with "retired: true", and add ${name} after it`,
    );
  }
  const layout = widest(stored.layout, storedLayoutOf(ours.codec)) ??
    refuse(`the store has another type for the field ${name}`);
  if (stored.default && ours.default && stored.default !== ours.default) {
    refuse(`the store has another default for the field ${name}`);
  }
  return { ...stored, layout, default: stored.default ?? ours.default };
}
