// The indexes of a collection.

import {
  definitionText,
  indexTag,
} from "../../src/collections/index_definition.ts";
import type { IndexEntry } from "../layout.ts";
import { readKey } from "./key_fields.ts";
import { allOf, checkName, placed } from "./members.ts";
import type { Row } from "./row_fields.ts";
import type { Scope } from "./scope.ts";
import {
  byKey,
  isBlank,
  type Pair,
  readDoc,
  readFlag,
  unexpected,
} from "./tree.ts";
import { quote } from "./wording.ts";

/** The keys of an index that is written as a mapping. */
export const INDEX_KEYS = ["key", "unique", "sparse", "doc"] as const;

/** How to give an index another tag. */
export const TAG_ADVICE =
  'change its definition, as by adding a field of the row\'s key or "sparse"';

function readIndex(
  { key: name, value }: Pair,
  row: Row,
  scope: Scope,
): IndexEntry | undefined {
  const { report } = scope;
  checkName(name, "index", report);
  if (value.kind !== "mapping") {
    const key = readKey(value, "index", row, scope);
    return key && { name: name.text, key, unique: false, sparse: false };
  }
  const keys = byKey(value, INDEX_KEYS, report);
  if (!keys.key && !keys.meant.has("key")) {
    report.add(name, `${quote(name.text)} needs "key": a list of fields`);
  }
  const doc = readDoc(keys.doc, report);
  const unique = readFlag(keys.unique, report);
  const sparse = readFlag(keys.sparse, report);
  const key = keys.key && readKey(keys.key.value, "index", row, scope);
  return key && { name: name.text, doc, key, unique, sparse };
}

/** Reads what follows `indexes`. */
export function readIndexes(
  { value }: Pair,
  row: Row,
  scope: Scope,
): IndexEntry[] | undefined {
  const { report } = scope;
  // Removing the last index may leave its heading behind.
  if (isBlank(value)) return [];
  if (value.kind !== "mapping") {
    const wanted = "a mapping from the name of each index to its fields";
    return unexpected(value, wanted, report);
  }
  const byTag = new Map<string, IndexEntry>();
  return allOf(value.pairs.map((pair) => {
    const index = readIndex(pair, row, scope);
    if (!index) return undefined;
    const tag = indexTag(index);
    const other = byTag.get(tag);
    if (!other) {
      byTag.set(tag, index);
      return placed(index, pair.key, scope);
    }
    const [name, first] = [index.name, other.name].map(quote);
    return report.add(
      pair.key,
      definitionText(index) === definitionText(other)
        ? `the index ${name} is the same as ${first}; remove one`
        : `the index ${name} has the tag ${tag} of ${first}, so their keys would mix; ${TAG_ADVICE}`,
    );
  }));
}
