// A collection: its heading, and then its fields, key and indexes.

import type { CollectionEntry } from "../layout.ts";
import { indexId, keyId } from "../rows.ts";
import { type Identity, type Outline, readIdentity } from "./headings.ts";
import { readIndexes } from "./indexes.ts";
import { readKey } from "./key_fields.ts";
import { placed } from "./members.ts";
import type { Report } from "./report.ts";
import { readRowFields } from "./row_fields.ts";
import type { Scope } from "./scope.ts";
import { byKey, type Keyed, type Pair, unexpected } from "./tree.ts";
import { quote } from "./wording.ts";

const REQUIRED = {
  prefix: "a number or a text, under which all its keys lie",
  fields: "a mapping from each field to its type",
  key: "a list of the fields that tell its rows apart",
} as const;

/** The keys that a collection may have. */
export const COLLECTION_KEYS = [
  "prefix",
  "fields",
  "key",
  "indexes",
  "doc",
  "id",
] as const;

/** A collection whose fields are yet to be read. */
export interface CollectionHeading extends Identity {
  readonly keys: Keyed<typeof COLLECTION_KEYS[number]>;
}

/** Reads the headings of the collections that are mappings. */
export function readCollectionHeadings(
  pairs: readonly Pair[],
  outline: Outline,
): CollectionHeading[] {
  const { report } = outline;
  return pairs.flatMap(({ key, value }): CollectionHeading | [] => {
    if (value.kind !== "mapping") {
      unexpected(value, 'a mapping with "prefix", "fields" and "key"', report);
      return [];
    }
    const keys = byKey(value, COLLECTION_KEYS, report);
    for (const [name, meaning] of Object.entries(REQUIRED)) {
      if (name in keys || keys.meant.has(name)) continue;
      report.add(key, `${quote(key.text)} needs "${name}": ${meaning}`);
    }
    const identity = readIdentity("collection", key, keys, outline);
    if (identity.id?.endsWith("[]")) {
      report.add(keys.id!.value, 'the id of a collection cannot end in "[]"');
    }
    return { ...identity, keys };
  });
}

/** Reads a collection's fields, key and indexes. */
export function readCollection(
  { key: name, keys, id = "", doc, prefix = 0 }: CollectionHeading,
  scope: Scope,
): CollectionEntry | undefined {
  const row = keys.fields && readRowFields(keys.fields, scope);
  if (!row) return undefined;
  const key = keys.key && readKey(keys.key.value, "key", row, scope);
  const indexes = keys.indexes ? readIndexes(keys.indexes, row, scope) : [];
  const { fields } = row;
  if (!fields || !key || !indexes) return undefined;
  const collection = { name: name.text, id, doc, prefix, fields, key, indexes };
  return placed(collection, name, scope);
}

/** Reports the entries whose ids the encodings of a collection need. */
export function reportTakenIds(
  collections: readonly CollectionEntry[],
  headings: readonly Identity[],
  report: Report,
): void {
  const owners = new Map<string | undefined, string>();
  for (const each of collections) {
    owners.set(keyId(each), `the key of ${quote(each.name)}`);
    for (const index of each.indexes) {
      const owner = `the index ${quote(index.name)} of ${quote(each.name)}`;
      owners.set(indexId(each, index), owner);
    }
  }
  for (const { id, key, keys } of headings) {
    if (!owners.has(id)) continue;
    report.add(
      keys.id?.value ?? key,
      `duplicate id ${quote(id!)}; ${owners.get(id)} has it`,
    );
  }
}
