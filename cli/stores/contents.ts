// Tells what each key of a store belongs to.

import type { CollectionEntry, Spec } from "../../codegen/layout.ts";
import { SchemaError } from "../../src/collections/errors.ts";
import { KeySpace } from "../../src/collections/format/key_space.ts";
import {
  type CollectionRecord,
  decodeRecord,
} from "../../src/collections/format/record.ts";
import { KeyRange } from "../../src/encoding/key_range.ts";
import { prefixBytes } from "../../src/encoding/layouts/mod.ts";
import { viewBytes } from "../../src/stores/page.ts";
import { Pager } from "../../src/stores/pages.ts";
import type { Entry, Store } from "../../src/stores/store.ts";
import {
  Directory,
  type KeyKind,
  openingOf,
  PrefixMap,
} from "../keys/directory.ts";

/** The keys under one prefix. */
export interface Region {
  /** Null for the keys that match nothing. */
  readonly name: string | null;
  /** Such as "rows", "index" or "index, building". */
  readonly role: string;
  readonly kind?: KeyKind;
}

/** The keys that match nothing in the spec. */
export const OTHER: Region = { name: null, role: "other" };

/** The record that `store` has of a collection, if it has a sound one. */
export async function recordOf(
  store: Store,
  { name, prefix }: CollectionEntry,
): Promise<CollectionRecord | undefined> {
  const { record } = new KeySpace(Uint8Array.from(prefixBytes(prefix)));
  const bytes: Uint8Array | undefined = await store.get(record);
  try {
    return bytes && decodeRecord(name, record, bytes);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
  }
}

/** The regions of `spec`, and those of the indexes that only the store has. */
export async function regionsOf(
  store: Store,
  spec: Spec,
): Promise<{ regions: Region[]; regionOf(key: Uint8Array): Region }> {
  const regions: Region[] = [];
  const byPrefix: PrefixMap<Region> = new PrefixMap();
  const add = (prefix: ArrayLike<number>, region: Region): void => {
    regions.push(region);
    byPrefix.add(prefix, region);
  };
  const { kinds } = new Directory(spec, "");
  for (const collection of spec.collections) {
    const { name } = collection;
    const space: KeySpace = new KeySpace(
      Uint8Array.from(prefixBytes(collection.prefix)),
    );
    const record: CollectionRecord | undefined = await recordOf(
      store,
      collection,
    );
    const stored = new Map(record?.indexes.map((index) => [index.tag, index]));
    const [rows, ...indexes] = kinds.filter((kind) =>
      kind.collection === collection
    );
    add(space.rows, { name, role: "rows", kind: rows });
    for (const kind of indexes) {
      const tag: string = kind.id.split(":").pop()!;
      const state: string = stored.get(tag)?.state ??
        (record ? "unbuilt" : "built");
      stored.delete(tag);
      add(openingOf(kind), {
        name: kind.name,
        role: state === "built" ? "index" : `index, ${state}`,
        kind,
      });
    }
    for (const index of stored.values()) {
      add(space.index(index.tag), {
        name: `${name}.${index.name}`,
        role: "index, unused",
      });
    }
    add(space.record, { name, role: "record" });
  }
  for (
    const kind of kinds.filter((it) =>
      !it.collection && it.prefix !== undefined
    )
  ) {
    add(openingOf(kind), { name: kind.name, role: "keys", kind });
  }
  return {
    regions: [...regions, OTHER],
    regionOf: (key) => byPrefix.find(key) ?? OTHER,
  };
}

/** The entries of a store, a page at a time. */
export async function* pagesOf(
  store: Store,
  reverse = false,
  limit = Infinity,
): AsyncIterable<Entry[]> {
  const pager: Pager = new Pager(store, new KeyRange(), reverse, limit);
  while (!pager.done) {
    const page = await pager.next();
    yield Array.from({ length: page.size }, (_, at) => ({
      key: page.key(at, viewBytes),
      value: page.value(at, viewBytes),
    }));
  }
}
