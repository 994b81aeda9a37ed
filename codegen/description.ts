// A checked collection, in the form that `defineCollection` takes.

import { toHex } from "../src/bytes/hex.ts";
import type {
  Description,
  PartDescription,
} from "../src/collections/schema/model.ts";
import { typeCodec } from "./codecs.ts";
import type { CollectionEntry, KeyField } from "./layout.ts";
import { isJson } from "./rows.ts";
import { typeText } from "./type_text.ts";

/** The description of `collection`. No user code runs: its fields have their stored values. */
export function describeCollection(collection: CollectionEntry): Description {
  const { id, name, prefix, fields, key, indexes } = collection;
  const partOf = (
    { place, descending, each, lower }: KeyField,
  ): PartDescription => {
    const field = fields[place].name;
    return descending || each || lower
      ? { field, descending, each, lower }
      : field;
  };
  return {
    id,
    name,
    prefix,
    fields: fields.map(({ name, type, was, retired, ...field }) => ({
      name,
      type: isJson(type) ? typeText(type) as "json" | "json?" : typeCodec(type),
      was,
      default: field.default && toHex(field.default.bytes),
      retired,
    })),
    key: key.map(partOf),
    indexes: indexes.map(({ name, key, unique, sparse }) => ({
      name,
      key: key.map(partOf),
      unique,
      sparse,
    })),
  };
}
