// A checked spec: what the checker makes, and the emitter, the lock file and
// the command line read. Nothing in it is invalid, and it has no cycles.

import type { Codec } from "../src/encoding/codec.ts";

/** A checked spec file. */
export interface Spec {
  readonly namespace: string;
  /** In the order written. */
  readonly entries: readonly Entry[];
  /** In the order written. */
  readonly collections: readonly CollectionEntry[];
}

/** One named encoding. */
export interface Entry {
  readonly name: string;
  readonly id: string;
  readonly doc?: string;
  readonly prefix?: number | string;
  readonly body: Body;
  /** Of its stored values, prefix included. */
  readonly codec: Codec<unknown>;
}

/** What an entry holds. Every list has at least one item, and distinct names. */
export type Body =
  | { readonly kind: "struct"; readonly fields: readonly Member[] }
  | { readonly kind: "tuple"; readonly parts: readonly Part[] }
  | { readonly kind: "enum"; readonly cases: readonly EnumCase[] }
  | { readonly kind: "union"; readonly cases: readonly Member[] }
  | Alias;

/** An entry of the kind `type`. The range applies to the stored value. */
export interface Alias {
  readonly kind: "type";
  readonly type: Type;
  /** A bigint for `long` and `bigint`; for `float`, already rounded. */
  readonly min?: number | bigint;
  readonly max?: number | bigint;
  readonly convert?: ConverterRef;
  /** Where the converter was before it moved. */
  readonly convertWas?: ConverterRef;
}

/** `./money.ts` names that module's default export, and `./money.ts#cents` another. */
export interface ConverterRef {
  /** As written: a package, or a path from the spec's folder. */
  readonly module: string;
  /** An identifier, or `default`. */
  readonly name: string;
}

/** A tuple's part. */
export interface Part {
  readonly type: Type;
  readonly doc?: string;
}

/** A struct's field, or a union's case. */
export interface Member extends Part {
  readonly name: string;
  /** The first name that it ever had, if it was renamed. */
  readonly was?: string;
}

/** An enum's case. */
export interface EnumCase {
  readonly name: string;
  /** The first name that it ever had, if it was renamed. */
  readonly was?: string;
  readonly number: number;
}

/**
 * A type expression. `descending` is only ever outermost, and `nullable` never
 * wraps a type that has null already.
 */
export type Type =
  | Builtin
  | { readonly kind: "entry"; readonly entry: Entry }
  | {
    readonly kind: "nullable" | "array" | "descending";
    readonly inner: Type;
  };

/** A type that no entry of the spec defines. */
export interface Builtin {
  readonly kind: "builtin";
  /** As in a spec: `int`, `bytes(4)`, or a full URN. */
  readonly name: string;
  readonly codec: Codec<unknown>;
  /** The name of its values' type, null aside. */
  readonly valueType: string;
  /** The primitive whose numbers it holds, if `min` and `max` can apply. */
  readonly numeric?: NumericName;
}

/** The types that take `min` and `max`. */
export type NumericName =
  | "byte"
  | "short"
  | "int"
  | "int53"
  | "uint"
  | "long"
  | "bigint"
  | "float"
  | "double";

/** One named collection. Its fields are in the order of their places. */
export interface CollectionEntry {
  readonly name: string;
  readonly id: string;
  readonly doc?: string;
  readonly prefix: number | string;
  readonly fields: readonly RowField[];
  readonly key: readonly KeyField[];
  readonly indexes: readonly IndexEntry[];
}

/** A field of a row. `json` is a built-in here, with the bytes of its text as `utf8`. */
export interface RowField extends Member {
  /** The default as it is stored, before any converter, and its bytes. Never null. */
  readonly default?: { readonly value: unknown; readonly bytes: Uint8Array };
  readonly retired: boolean;
}

/** A field within a collection's key or one of its indexes. */
export interface KeyField {
  /** Its position among the collection's fields, from 0. */
  readonly place: number;
  readonly descending: boolean;
  readonly each: boolean;
  readonly lower: boolean;
}

/** One index of a collection. */
export interface IndexEntry {
  readonly name: string;
  readonly doc?: string;
  readonly key: readonly KeyField[];
  readonly unique: boolean;
  readonly sparse: boolean;
}

/** The built-in types that a spec may name. */
export interface Vocabulary {
  /** The short names, for suggestions. `bytes(n)` and URNs are not listed. */
  readonly names: readonly string[];
  /** The type that a short name, a valid `bytes(n)` or a built-in's URN stands for. */
  lookup(name: string): Builtin | undefined;
}
