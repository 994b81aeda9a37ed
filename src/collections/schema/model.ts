// A collection as this program's spec has it.

import { fromHex } from "../../bytes/hex.ts";
import type { Codec } from "../../encoding/codec.ts";
import { nullableCodec, prefixBytes } from "../../encoding/layouts/mod.ts";
import { encode } from "../format/bytes.ts";
import { jsonField } from "../format/json.ts";
import { KeySpace } from "../format/key_space.ts";
import {
  type IndexDefinition,
  indexTag,
  type KeyPart,
} from "../index_definition.ts";

/**
 * A collection, as a generated file describes it.
 *
 * @internal
 */
export interface Description {
  /** Its URN. */
  readonly id: string;
  /** What messages call it. */
  readonly name: string;
  /** All its keys start with this. */
  readonly prefix: number | string;
  /** In the order of their places. */
  readonly fields: readonly {
    readonly name: string;
    readonly type: Codec<unknown> | "json" | "json?";
    readonly was?: string;
    /** The bytes of the default, in hexadecimal. */
    readonly default?: string;
    readonly retired?: boolean;
    /** Whether a row that leaves it out keeps its stored value, as if it were retired. */
    readonly sticky?: boolean;
  }[];
  /** The fields that tell its rows apart. */
  readonly key: readonly PartDescription[];
  /** Its indexes. */
  readonly indexes?: readonly {
    readonly name: string;
    readonly key: readonly PartDescription[];
    readonly unique?: boolean;
    readonly sparse?: boolean;
  }[];
  /** Makes a row of its values by place. A literal is several times faster than a loop over names. */
  readonly row?: MakeRow;
}

/**
 * Makes a row of its fields' values, each at its place.
 *
 * @internal
 */
export type MakeRow = (values: readonly unknown[]) => Record<string, unknown>;

/**
 * A field within a key or an index: its name, or its name with what is done to it.
 *
 * @internal
 */
export type PartDescription = string | {
  readonly field: string;
  readonly descending?: boolean;
  readonly each?: boolean;
  readonly lower?: boolean;
};

export interface ModelField {
  readonly place: number;
  readonly name: string;
  readonly firstName: string;
  /** With its converters. */
  readonly codec: Codec<unknown>;
  readonly default: string | undefined;
  /** What a row that leaves the field out gets: its default, or null. */
  readonly initial: Uint8Array | undefined;
  readonly retired: boolean;
  readonly sticky: boolean;
}

export interface ModelIndex extends IndexDefinition {
  readonly name: string;
  readonly tag: string;
}

export interface Model {
  readonly id: string;
  readonly name: string;
  readonly space: KeySpace;
  readonly fields: readonly ModelField[];
  readonly key: readonly KeyPart[];
  readonly indexes: readonly ModelIndex[];
  readonly row: MakeRow;
}

/** Resolves the names in `description`, which the generator has checked. */
export function modelOf(description: Description): Model {
  const { id, name, prefix, indexes = [] } = description;
  const fields = description.fields.map((field, place): ModelField => {
    const codec = codecOfField(field.type);
    const nullBytes = codec.supportsNull ? encode(codec, null) : undefined;
    return {
      place,
      name: field.name,
      firstName: field.was ?? field.name,
      codec,
      default: field.default,
      initial: field.default === undefined ? nullBytes : fromHex(field.default),
      retired: !!field.retired,
      sticky: !!(field.retired || field.sticky),
    };
  });
  const places = new Map(fields.map(({ name, place }) => [name, place]));
  const partOf = (part: PartDescription): KeyPart => {
    if (typeof part === "string") return partOf({ field: part });
    const { field, descending = false, each = false, lower = false } = part;
    return { place: places.get(field)!, descending, each, lower };
  };
  return {
    id,
    name,
    space: new KeySpace(Uint8Array.from(prefixBytes(prefix))),
    fields,
    key: description.key.map(partOf),
    indexes: indexes.map(({ name, key, unique = false, sparse = false }) => {
      const definition = { key: key.map(partOf), unique, sparse };
      return { name, tag: indexTag(definition), ...definition };
    }),
    row: description.row ?? rowMaker(fields.filter(({ retired }) => !retired)),
  };
}

/** Makes objects of `fields` alone, all of one shape. */
export function rowMaker(
  fields: readonly Pick<ModelField, "name" | "place">[],
): MakeRow {
  const blank = Object.fromEntries(fields.map(({ name }) => [name, null]));
  return (values) => {
    const row: Record<string, unknown> = { ...blank };
    for (const { name, place } of fields) row[name] = values[place];
    return row;
  };
}

function codecOfField(type: Description["fields"][0]["type"]): Codec<unknown> {
  if (typeof type !== "string") return type;
  return type === "json" ? jsonField() : nullableCodec(jsonField());
}
