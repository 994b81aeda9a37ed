// What follows from a collection's layout: its fields' types in a key, and ids.

import { indexTag } from "../src/collections/index_definition.ts";
import type {
  Builtin,
  CollectionEntry,
  IndexEntry,
  KeyField,
  RowField,
  Type,
} from "./layout.ts";
import { builtinOf, PRIMITIVES } from "./primitives.ts";

/** Any JSON value, stored as its text. Only a row's field can have this type. */
export const JSON_TYPE: Builtin = builtinOf("json", PRIMITIVES.get("utf8")!);

/** Whether `type` is `json` or `json?`. */
export function isJson(type: Type): boolean {
  const inner = type.kind === "nullable" ? type.inner : type;
  return inner.kind === "builtin" && inner.name === JSON_TYPE.name;
}

/** `type` without its `?`, and without the entries that only give it a name. */
function unwrapped(type: Type): Type {
  if (type.kind === "nullable") return unwrapped(type.inner);
  if (type.kind !== "entry") return type;
  const { body, prefix } = type.entry;
  return body.kind === "type" && prefix === undefined
    ? unwrapped(body.type)
    : type;
}

/** The type of the elements, if `each` can apply to `type`. */
export function elementOf(type: Type): Type | undefined {
  const array = unwrapped(type);
  return array.kind === "array" ? array.inner : undefined;
}

/** Whether `lower` can apply to `type`. */
export function isString(type: Type): boolean {
  const text = unwrapped(type);
  return text.kind === "builtin" && ["string", "utf8"].includes(text.name);
}

/** The type in which a key or an index holds one of a row's `fields`. */
export function keyFieldType(
  fields: readonly RowField[],
  { place, each, descending }: KeyField,
): Type {
  const { type } = fields[place];
  const inner = each ? elementOf(type)! : type;
  return descending ? { kind: "descending", inner } : inner;
}

/** The id of the encoding of a collection's key. */
export function keyId({ id }: Pick<CollectionEntry, "id">): string {
  return `${id}:key`;
}

/** The id of the encoding of an index's keys. */
export function indexId(
  { id }: Pick<CollectionEntry, "id">,
  index: IndexEntry,
): string {
  return `${id}:index:${indexTag(index)}`;
}
