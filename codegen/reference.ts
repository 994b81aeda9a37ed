// Builds a layout's encodings at run time, from the combinators' codecs. No
// user code runs: an entry with a converter has its stored values.

import { DefaultEncodingRegistry } from "../src/builtins/default_registry.ts";
import { enumCodec, unionCodec } from "../src/encoding/choice_codecs.ts";
import type { Codec } from "../src/encoding/codec.ts";
import { codecOf, Encoding } from "../src/encoding/encoding.ts";
import { EncodingId } from "../src/encoding/encoding_id.ts";
import { prefixBytes } from "../src/encoding/facts.ts";
import { structCodec, tupleCodec } from "../src/encoding/sequence_codecs.ts";
import {
  StructEncoding,
  TupleEncoding,
} from "../src/encoding/sequence_encoding.ts";
import {
  arrayCodec,
  boundedCodec,
  descendingCodec,
  nullableCodec,
  prefixedCodec,
} from "../src/encoding/wrapper_codecs.ts";
import type { Body, Entry, Member, Type } from "./layout.ts";
import { hasRange } from "./layout_facts.ts";
import { BUILTIN_CLASSES, primitiveCodec } from "./primitives.ts";
import { isJson } from "./rows.ts";

let registry: DefaultEncodingRegistry | undefined;

function registeredCodec(urn: string): Codec<unknown> | undefined {
  let id: EncodingId;
  try {
    id = new EncodingId(urn);
  } catch {
    return undefined; // The checker reports it as an unknown type.
  }
  registry ??= new DefaultEncodingRegistry();
  const encoding = registry.getEncoding(id);
  return encoding && codecOf(encoding);
}

/** The codec of a short name, of `bytes(n)`, or of a built-in's URN. */
export function builtinCodec(name: string): Codec<unknown> | undefined {
  return primitiveCodec(name) ??
    registeredCodec(
      BUILTIN_CLASSES.has(name) ? `urn:ordkey:2026:${name}` : name,
    );
}

/** An entry may be used many times over, so each is built once. */
const built = new WeakMap<Entry, Codec<unknown>>();

/** The codec of a type expression. */
export function typeCodec(type: Type): Codec<unknown> {
  switch (type.kind) {
    case "builtin":
      return builtinCodec(isJson(type) ? "utf8" : type.name)!;
    case "entry":
      return entryCodec(type.entry);
    case "nullable":
      return nullableCodec(typeCodec(type.inner));
    case "array":
      return arrayCodec(typeCodec(type.inner));
    case "descending":
      return descendingCodec(typeCodec(type.inner));
  }
}

function memberCodecs(members: readonly Member[]): [string, Codec<unknown>][] {
  return members.map(({ name, type }) => [name, typeCodec(type)]);
}

function bodyCodec(body: Body): Codec<unknown> {
  switch (body.kind) {
    case "struct":
      return structCodec(memberCodecs(body.fields));
    case "tuple":
      return tupleCodec(body.parts.map(({ type }) => typeCodec(type)));
    case "enum":
      return enumCodec(body.cases.map(({ name, number }) => [name, number]));
    case "union":
      return unionCodec(memberCodecs(body.cases));
    case "type": {
      const codec = typeCodec(body.type);
      return hasRange(body)
        ? boundedCodec(codec as Codec<number>, body.min, body.max)
        : codec;
    }
  }
}

function entryCodec(entry: Entry): Codec<unknown> {
  let codec = built.get(entry);
  if (!codec) {
    codec = bodyCodec(entry.body);
    if (entry.prefix !== undefined) {
      codec = prefixedCodec(codec, prefixBytes(entry.prefix));
    }
    built.set(entry, codec);
  }
  return codec;
}

/** The encoding of a type expression's stored values. */
export function typeEncoding(type: Type): Encoding<unknown> {
  return new Encoding(null, typeCodec(type));
}

/** The encoding of an entry, with the same bytes and errors as its generated class. */
export function entryEncoding(entry: Entry): Encoding<unknown> {
  const { kind } = entry.body;
  const Class = kind === "struct"
    ? StructEncoding
    : kind === "tuple"
    ? TupleEncoding
    : Encoding;
  return new (Class as typeof Encoding)(
    entry.id,
    entryCodec(entry),
    entry.name,
  );
}
