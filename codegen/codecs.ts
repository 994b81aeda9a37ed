// The codecs of a checked spec, built as its generated file builds them. No user
// code runs: an entry with a converter has its stored values.

import type { Codec } from "../src/encoding/codec.ts";
import * as rt from "../src/encoding/runtime.ts";
import type { Entry, Type } from "./layout.ts";

const built = new WeakMap<Type, Codec<unknown>>();

/** The codec of a type expression. */
export function typeCodec(type: Type): Codec<unknown> {
  if (type.kind === "builtin") return type.codec;
  if (type.kind === "entry") return type.entry.codec;
  if (!built.has(type)) built.set(type, rt[type.kind](typeCodec(type.inner)));
  return built.get(type)!;
}

/** The codec of an entry. */
export function entryCodec(
  { name, prefix, body }: Pick<Entry, "name" | "prefix" | "body">,
): Codec<unknown> {
  switch (body.kind) {
    case "struct":
      return rt.struct({
        name,
        prefix,
        fields: body.fields.map((it) => [it.name, typeCodec(it.type)] as const),
      });
    case "tuple":
      return rt.tuple({
        name,
        prefix,
        parts: body.parts.map(({ type }) => typeCodec(type)),
      });
    case "enum":
      return rt.enumeration({
        name,
        prefix,
        cases: body.cases.map((it) => [it.name, it.number, it.was] as const),
      });
    case "union":
      return rt.union({
        name,
        prefix,
        cases: body.cases.map((it) =>
          [it.name, typeCodec(it.type), it.was] as const
        ),
      });
    case "type":
      return rt.alias({ ...body, prefix, type: typeCodec(body.type) });
  }
}

/** The encoding of a type expression's stored values. */
export function typeEncoding(type: Type): rt.Encoding<unknown> {
  return new rt.Encoding(null, typeCodec(type));
}

/** The runtime's class for the encoding of an entry. */
export function baseClassOf(
  { body: { kind } }: Entry,
): "StructEncoding" | "TupleEncoding" | "Encoding" {
  if (kind === "struct") return "StructEncoding";
  return kind === "tuple" ? "TupleEncoding" : "Encoding";
}

/** The encoding of an entry, with the same bytes and errors as its generated class. */
export function entryEncoding(entry: Entry): rt.Encoding<unknown> {
  const Class = rt[baseClassOf(entry)] as typeof rt.Encoding;
  return new Class(entry.id, entry.codec, entry.name);
}
