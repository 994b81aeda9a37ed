// Every kind of key that a spec describes, by name and by prefix.

import { entryCodec } from "../../codegen/codecs.ts";
import type {
  CollectionEntry,
  Entry,
  KeyField,
  Member,
  Spec,
} from "../../codegen/layout.ts";
import { indexId, keyFieldType, keyId } from "../../codegen/rows.ts";
import { fromHex, toHex } from "../../src/bytes/hex.ts";
import { restOfKey } from "../../src/collections/format/index_format.ts";
import { indexTag } from "../../src/collections/index_definition.ts";
import { DecodeError } from "../../src/encoding/errors.ts";
import { prefixBytes, prefixedCodec } from "../../src/encoding/layouts/mod.ts";
import { Fault } from "../../src/wire/fault.ts";
import { findNamed } from "../spec.ts";
import { checkTemporalFor } from "../values/temporal.ts";

/** An entry of the spec, or the keys of a collection's rows or of one of its indexes. */
export interface KeyKind extends Entry {
  /** For a collection: what follows its prefix, and what to call that. */
  readonly tag?: { readonly bytes: readonly number[]; readonly label: string };
  readonly collection?: CollectionEntry;
  /** For a unique index: its keys with a null, which go on to the row's key. */
  readonly longer?: KeyKind;
}

function kindsOf(collection: CollectionEntry): KeyKind[] {
  const { name, prefix, fields, key } = collection;
  const kindOf = (
    name: string,
    id: string,
    hex: string,
    label: string,
    parts: readonly KeyField[],
  ): KeyKind => {
    const members: Member[] = parts.map((part, at) => ({
      name:
        (parts.findIndex((it) => it.place === part.place) < at ? "key." : "") +
        fields[part.place].name,
      type: keyFieldType(fields, part),
    }));
    const body = { kind: "struct", fields: members } as const;
    const tag = { bytes: [...fromHex(hex)], label };
    const codec = prefixedCodec(entryCodec({ name, body }), [
      ...prefixBytes(prefix),
      ...tag.bytes,
    ]);
    return { name, id, prefix, body, codec, tag, collection };
  };
  return [
    kindOf(name, keyId(collection), "01", "(a row)", key),
    ...collection.indexes.map((index) => {
      const [short, long] = [index.key, [
        ...index.key,
        ...restOfKey(key, index.key),
      ]].map((parts) =>
        kindOf(
          `${name}.${index.name}`,
          indexId(collection, index),
          indexTag(index),
          "(an index)",
          parts,
        )
      );
      return index.unique ? { ...short, longer: long } : long;
    }),
  ];
}

/** `kind`, or its longer form if `key` goes on after its own fields. */
export function formFor(kind: KeyKind, key: Uint8Array): KeyKind {
  if (!kind.longer) return kind;
  const input = { bytes: key, at: 0, end: key.length, flip: 0 };
  try {
    kind.codec.skip(input);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return kind;
  }
  return input.at < key.length ? kind.longer : kind;
}

/** The bytes that open every key of `kind`, if it has a prefix. */
export function openingOf({ prefix, tag }: KeyKind): number[] {
  return prefix === undefined
    ? []
    : [...prefixBytes(prefix), ...tag?.bytes ?? []];
}

/** Finds the item whose prefix is the longest that opens a key. */
export class PrefixMap<T> {
  readonly #items: Map<string, T> = new Map();
  #sizes: number[] = [];

  add(prefix: ArrayLike<number>, item: T): void {
    if (prefix.length === 0) return;
    this.#items.set(toHex(Uint8Array.from(prefix)), item);
    if (!this.#sizes.includes(prefix.length)) {
      this.#sizes = [...this.#sizes, prefix.length].sort((a, b) => b - a);
    }
  }

  find(key: Uint8Array): T | undefined {
    const hex: string = toHex(key.subarray(0, this.#sizes[0] ?? 0));
    for (const size of this.#sizes) {
      const item: T | undefined = this.#items.get(hex.slice(0, 2 * size));
      if (item) return item;
    }
  }
}

export class Directory {
  readonly kinds: readonly KeyKind[];
  readonly #path: string;
  readonly #byPrefix: PrefixMap<KeyKind> = new PrefixMap();

  constructor(spec: Spec, path: string) {
    this.kinds = [...spec.entries, ...spec.collections.flatMap(kindsOf)];
    this.#path = path;
    for (const kind of this.kinds) this.#byPrefix.add(openingOf(kind), kind);
  }

  has(name: string): boolean {
    return this.kinds.some((kind) => kind.name === name);
  }

  /** An entry, a collection, or `Collection.index`. Throws a `UsageError`. */
  named(name: string): KeyKind {
    return usable(findNamed(this.kinds, name, "entry", this.#path));
  }

  /** The kind whose prefix `key` has. Throws a `DecodeError`. */
  holding(key: Uint8Array): KeyKind {
    const kind: KeyKind | undefined = this.#byPrefix.find(key);
    if (kind) return usable(kind);
    throw new DecodeError(
      `Cannot decode the key: no entry, row or index of ${this.#path} starts as it does; an entry with no prefix needs its NAME`,
    );
  }
}

function usable(entry: KeyKind): KeyKind {
  checkTemporalFor(entry.name, [{ kind: "entry", entry }]);
  return entry;
}
