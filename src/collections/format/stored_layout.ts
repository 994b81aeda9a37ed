// A field's layout as the store's record keeps it: what decides the bytes, and
// no converter. Any program can make a codec from it.

import * as builtins from "../../builtins/codecs.ts";
import type { Codec } from "../../encoding/codec.ts";
import * as layouts from "../../encoding/layouts/mod.ts";
import * as rt from "../../encoding/runtime.ts";
import { jsonField } from "./json.ts";

/** A bigint is written as its digits. */
export type Bound = number | string;

export interface Primitive {
  readonly kind: "primitive";
  readonly name: string;
  readonly min?: Bound;
  readonly max?: Bound;
}

/** A case, under the first name that it had. Only a union's has a layout. */
export interface Case {
  readonly name: string;
  readonly number: number;
  readonly layout?: StoredLayout;
}

export type StoredLayout =
  | Primitive
  | { readonly kind: "descending"; readonly inner: StoredLayout }
  | {
    readonly kind: "nullable" | "array";
    readonly inner: StoredLayout;
    readonly marked: boolean;
  }
  | {
    readonly kind: "prefixed";
    readonly inner: StoredLayout;
    readonly bytes: readonly number[];
  }
  | { readonly kind: "sequence"; readonly fields: readonly StoredLayout[] }
  | { readonly kind: "enum" | "union"; readonly cases: readonly Case[] };

type Limit = number | bigint | undefined;

/** The layout of `codec`. Bounds sink to the number that they bound, so that equal types look equal. */
export function storedLayoutOf(
  codec: Codec<unknown>,
  min?: Limit,
  max?: Limit,
): StoredLayout {
  const { layout } = codec;
  const within = (inner: Codec<unknown>): StoredLayout =>
    storedLayoutOf(inner, min, max);
  if (!layout) {
    return {
      kind: "primitive",
      name: codec.fingerprint,
      ...boundsOf(min, max),
    };
  }
  switch (layout.kind) {
    case "converted":
      return within(layout.inner);
    case "bounded":
      return storedLayoutOf(
        layout.inner,
        min === undefined || layout.min! > min ? layout.min : min,
        max === undefined || layout.max! < max ? layout.max : max,
      );
    case "descending":
      return { kind: "descending", inner: within(layout.inner) };
    case "nullable":
    case "array": {
      const { kind, inner, marked } = layout;
      return { kind, inner: within(inner), marked };
    }
    case "prefixed":
      return {
        kind: "prefixed",
        inner: within(layout.inner),
        bytes: [...layout.bytes],
      };
    case "sequence":
      return {
        kind: "sequence",
        fields: layout.fields.map(([, codec]) => storedLayoutOf(codec)),
      };
    case "enum":
    case "union":
      return {
        kind: layout.kind,
        cases: layout.cases.map((each) => ({
          name: each.was ?? each.name,
          number: each.number,
          ...each.codec && { layout: storedLayoutOf(each.codec) },
        })).sort((a, b) => a.number - b.number),
      };
  }
}

/** The members `min` and `max` of a `Primitive`, where they bound anything. */
export function boundsOf(
  min: Limit,
  max: Limit,
): Pick<Primitive, "min" | "max"> {
  const bound = (name: string, limit: Limit): object =>
    typeof limit === "bigint"
      ? { [name]: `${limit}` }
      : Number.isFinite(limit)
      ? { [name]: limit }
      : {};
  return { ...bound("min", min), ...bound("max", max) };
}

/** The number that `bound` stands for. */
export function limitOf(bound: Bound | undefined): Limit {
  return typeof bound === "string" ? BigInt(bound) : bound;
}

/** A codec for the values that `layout` stores. Throws if no release of ordkey up to this one has it. */
export function codecFor(layout: StoredLayout): Codec<unknown> {
  switch (layout.kind) {
    case "primitive": {
      const codec = primitiveCodec(layout.name) as Codec<number>;
      const { min, max } = layout;
      if (min === undefined && max === undefined) return codec;
      return layouts.boundedCodec(codec, limitOf(min), limitOf(max));
    }
    case "descending":
      return layouts.descendingCodec(codecFor(layout.inner));
    case "nullable":
      return layouts.nullableCodec(codecFor(layout.inner));
    case "array":
      return layouts.arrayCodec(codecFor(layout.inner));
    case "prefixed":
      return layouts.prefixedCodec(codecFor(layout.inner), layout.bytes);
    case "sequence":
      return layouts.tupleCodec(layout.fields.map(codecFor));
    case "enum":
      return layouts.enumCodec(layout.cases);
    case "union":
      return layouts.unionCodec(
        layout.cases.map((it) => ({ ...it, codec: codecFor(it.layout!) })),
      );
  }
}

function primitiveCodec(name: string): Codec<unknown> {
  const size = /^bytes\((\d+)\)$/.exec(name)?.[1];
  if (size) return rt.fixedBytes(Number(size));
  const codecs: Codec<unknown>[] = [
    ...[rt.byte, rt.short, rt.int, rt.int53, rt.long, rt.uint, rt.date],
    ...[rt.boolean, rt.char, rt.float, rt.double],
    ...[rt.string, rt.utf8, rt.bytes, rt.uuid, jsonField()],
    ...Object.values(builtins),
  ];
  const codec = codecs.find(({ fingerprint }) => fingerprint === name);
  if (codec) return codec;
  throw new TypeError(`no type is called ${JSON.stringify(name)}`);
}

/** The type of the elements, if `codec` holds arrays. */
export function elementOf(codec: Codec<unknown>): Codec<unknown> | undefined {
  const { layout } = codec;
  if (!layout || layout.kind === "array") return codec.element;
  return "inner" in layout ? elementOf(layout.inner) : undefined;
}
