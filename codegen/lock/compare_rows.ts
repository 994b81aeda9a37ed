// Finds the edits of a collection after which a stored row would be misread.

import { toHex } from "../../src/bytes/hex.ts";
import { storedLayoutOf } from "../../src/collections/format/stored_layout.ts";
import { widest } from "../../src/collections/format/widening.ts";
import {
  definitionText,
  indexTag,
  keyText,
} from "../../src/collections/index_definition.ts";
import { typeCodec } from "../codecs.ts";
import type { CollectionEntry, RowField } from "../layout.ts";
import { TAG_ADVICE } from "../spec/indexes.ts";
import { quote } from "../spec/wording.ts";
import {
  type Break,
  changed,
  type Harm,
  ofMember,
  ofOwner,
  wasAdvice,
} from "./breaks.ts";
import { compareTypes, type Entries } from "./compare_types.ts";
import type { LockedField, LockedRows } from "./lock.ts";
import { firstName } from "./pairing.ts";

/** What the lock keeps of `collection`, given what it kept before. */
export function lockRows(
  { fields, key, indexes }: CollectionEntry,
  before?: LockedRows,
): LockedRows {
  const byTag = new Map(before?.indexes.map((index) => [index.tag, index]));
  for (const index of indexes) {
    const tag = indexTag(index);
    byTag.set(tag, {
      name: index.name,
      tag,
      definition: definitionText(index),
    });
  }
  return {
    fields: fields.map((field, place) => ({
      ...field,
      default: defaultOf(field),
      added: !!before && (before.fields[place]?.added ?? true),
    })),
    key,
    indexes: [...byTag.keys()].sort().map((tag) => byTag.get(tag)!),
  };
}

/** Every harmful edit of the fields, the key and the indexes. */
export function compareRows(
  before: LockedRows,
  after: CollectionEntry,
  entries: Entries,
): Break[] {
  const places = new Map(before.fields.map((it, at) => [firstName(it), at]));
  const kept = new Set(after.fields.map(firstName));
  const removed = before.fields.filter((field) => !kept.has(firstName(field)));
  const fieldBreaks = after.fields.flatMap((field, to) => {
    const from = places.get(firstName(field));
    let harm: Harm;
    if (from === undefined) harm = addedHarm(field, before.fields[to]);
    else if (from === to) harm = fieldHarm(before.fields[to], field, entries);
    else if (removed.length === 0) {
      harm = { reason: `the field moved from place ${from + 1} to ${to + 1}` };
    }
    return ofMember(after, field.name, field, harm);
  });
  const isKeyKept = keyText(before.key) === keyText(after.key);
  return [
    ...removed.flatMap(({ name }) =>
      ofMember(after, name, after, {
        reason: 'the field was removed; keep it, with "retired: true"',
      })
    ),
    ...fieldBreaks,
    ...ofOwner(after, !isKeyKept && changed("key", ...keyNames(before, after))),
    ...tagBreaks(before, after),
  ];
}

function defaultOf(field: RowField): string | undefined {
  return field.default && toHex(field.default.bytes);
}

function addedHarm(field: RowField, before: LockedField | undefined): Harm {
  if (before) {
    return {
      reason: `it takes the place of the field ${quote(before.name)}; ${
        wasAdvice(firstName(before))
      }, or else add it at the end`,
    };
  }
  return !field.default && !typeCodec(field.type).supportsNull &&
    { reason: 'stored rows lack it; make it nullable, or give it a "default"' };
}

function fieldHarm(
  before: LockedField,
  after: RowField,
  entries: Entries,
): Harm {
  const harm = compareTypes(before.type, after.type, entries);
  if (harm) return harm;
  const [old, now] = [before, after]
    .map(({ type }) => storedLayoutOf(typeCodec(type)));
  if (!widest(old, now)) {
    return {
      reason:
        'the store knows each case by its first name, so a renamed case must keep that as its "was"',
    };
  }
  if (before.default === defaultOf(after)) return undefined;
  if (before.default !== undefined) {
    return {
      reason: `the default was ${after.default ? "changed" : "removed"}`,
    };
  }
  return before.added &&
    { reason: "rows from before the field read as null, and not as a default" };
}

function keyNames(
  ...layouts: Pick<LockedRows | CollectionEntry, "fields" | "key">[]
): string[] {
  return layouts.map(({ fields, key }) =>
    key.map(({ place, descending }) =>
      fields[place].name + (descending ? " desc" : "")
    ).join(", ")
  );
}

function tagBreaks(before: LockedRows, after: CollectionEntry): Break[] {
  const byTag = new Map(before.indexes.map((index) => [index.tag, index]));
  return after.indexes.flatMap((index) => {
    const other = byTag.get(indexTag(index));
    const harm = other && other.definition !== definitionText(index) && {
      reason: `it has the tag ${other.tag} of the earlier index ${
        quote(other.name)
      }; ${TAG_ADVICE}`,
    };
    return ofMember(after, index.name, index, harm);
  });
}
