// What the compiler knows of a collection, from its generated file.

import type { EncodingId } from "../encoding/encoding_id.ts";
import type { RangeArguments } from "../encoding/range_types.ts";
import type { StructEncoding } from "../encoding/sequence_encoding.ts";
import type { AnyOf } from "./queries/any_of.ts";

/**
 * An index, as types.
 *
 * @internal
 */
export interface IndexShape {
  /** The names of its fields, in order. */
  readonly fields: readonly string[];
  /** The one under `each`. */
  readonly each?: string;
  /** Set if it is unique. */
  readonly unique?: true;
}

/**
 * What a collection has beside its rows' type.
 *
 * @internal
 */
export interface Shape {
  /** The names of the key's fields, in order. */
  readonly key: readonly string[];
  /** The fields that are nullable or have a default. */
  readonly optional: string;
  /** Its indexes, by name. */
  readonly indexes: Readonly<Record<string, IndexShape>>;
}

/**
 * `T` as one object type, which editors and messages show whole.
 *
 * @internal
 */
export type Flat<T> = { [Name in keyof T]: T[Name] } & unknown;

/**
 * The fields `Names` of `Row`, where the field `Each` has its elements' type.
 *
 * @internal
 */
export type FieldsOf<Row, Names, Each = never> = {
  [Name in Names & keyof Row]: Name extends Each
    ? NonNullable<Row[Name]> extends readonly (infer Element)[] ? Element
    : unknown
    : Row[Name];
};

/**
 * The fields of an index, as a query gives them.
 *
 * @internal
 */
export type IndexFields<Row, Index extends IndexShape> = FieldsOf<
  Row,
  Index["fields"][number],
  Index extends { each: infer Each } ? Each : never
>;

/**
 * A struct's encoding, with its order if that is one of its fields.
 *
 * @internal
 */
export type KeyEncoding<T, Order> = StructEncoding<
  T,
  Order extends readonly (keyof T)[] ? Order : (keyof T)[]
>;

/** What a generated file exports for a collection. Give it to `new Collection`. */
export interface CollectionDefinition<Row, S extends Shape> {
  /** The collection's lasting name. */
  readonly id: EncodingId;
  /** Its name in the spec. */
  readonly name: string;
  /** The encoding of its rows' keys. */
  readonly key: KeyEncoding<FieldsOf<Row, S["key"][number]>, S["key"]>;
  /** The encoding of each index's keys: its fields, and then what else names the row. */
  readonly indexes: {
    readonly [Name in keyof S["indexes"]]: KeyEncoding<
      Flat<
        & IndexFields<Row, S["indexes"][Name]>
        & (S["indexes"][Name] extends { unique: true }
          ? Partial<FieldsOf<Row, S["key"][number]>>
          : FieldsOf<Row, S["key"][number]>)
      >,
      S["indexes"][Name]["fields"]
    >;
  };
  /** For the compiler alone. */
  readonly types?: { readonly row: Row; readonly shape: S };
}

/**
 * Any collection's definition.
 *
 * @internal
 */
export interface AnyDefinition {
  /** As in `CollectionDefinition`. */
  readonly name: string;
  /** As in `CollectionDefinition`. */
  readonly types?: { readonly row: unknown; readonly shape: Shape };
}

/**
 * The shape of the definition `D`.
 *
 * @internal
 */
export type ShapeOf<D extends AnyDefinition> = NonNullable<D["types"]>["shape"];

/** A row of the collection `D`, as it is read: `RowOf<typeof Ticket>` is `Ticket`. */
export type RowOf<D extends AnyDefinition> = NonNullable<D["types"]>["row"];

/** The key of a row of `D`. */
export type KeyOf<D extends AnyDefinition> = FieldsOf<
  RowOf<D>,
  ShapeOf<D>["key"][number]
>;

/** A row of `D` as it is written: fields that are nullable or have a default may be left out. */
export type NewRow<D extends AnyDefinition> = Flat<
  & Omit<RowOf<D>, ShapeOf<D>["optional"]>
  & {
    [Name in ShapeOf<D>["optional"] & keyof RowOf<D>]?:
      | RowOf<D>[Name]
      | undefined;
  }
>;

/** The fields that an `update` of `D` sets. */
export type Patch<D extends AnyDefinition> = {
  [Name in keyof RowOf<D>]?: RowOf<D>[Name] | undefined;
};

/**
 * The arguments of `where` on the fields `T`: those of `range`, with `anyOf`.
 *
 * @internal
 */
export type WhereArguments<T, Order, Given extends readonly unknown[]> =
  RangeArguments<
    T,
    Order,
    Given,
    { [Name in keyof T]: T[Name] | AnyOf<T[Name]> }
  >;
