// Build at run time the encodings that a spec describes.

import { describe } from "../wire/fault.ts";
import { MAX_VARUINT } from "../wire/varuint.ts";
import {
  fixedBytes as fixedBytesCodec,
  MAX_FIXED_BYTES,
} from "./binary_codecs.ts";
import type { Codec } from "./codec.ts";
import type { Converter } from "./converter.ts";
import { codecOf, Encoding, type ValueOf } from "./encoding.ts";
import {
  arrayCodec,
  convertedCodec,
  descendingCodec,
  enumCodec,
  nullableCodec,
  structCodec,
  tupleCodec,
  unionCodec,
} from "./layouts/mod.ts";
import { StructEncoding, TupleEncoding } from "./sequence_encoding.ts";

function refuse(what: string, reason: string): never {
  throw new TypeError(`Cannot make ${what}: ${reason}`);
}

/** The entries of an object whose order is part of the format. */
function orderedCodecs(
  what: string,
  members: Readonly<Record<string, Encoding<unknown>>>,
): [string, Codec<unknown>][] {
  const entries = Object.entries(members);
  if (entries.length === 0) refuse(what, "it is empty");
  return entries.map(([name, encoding]) => {
    if (/^(0|[1-9]\d*|__proto__)$/.test(name)) {
      refuse(what, `an object cannot keep the name "${name}" in its place`);
    }
    return [name, codecOf(encoding)];
  });
}

/** Adds null, above all other values: a spec's `?`. */
export function nullable<T>(inner: Encoding<T>): Encoding<T | null> {
  const codec = codecOf(inner);
  if (codec.supportsNull) refuse(`${inner} nullable`, "it already has null");
  return new Encoding(null, nullableCodec(codec));
}

/** Reverses the order of the keys: a spec's `desc`. */
export function descending<T>(inner: Encoding<T>): Encoding<T> {
  return new Encoding(null, descendingCodec(codecOf(inner)));
}

/** Arrays, sorted element by element, a shorter one first: a spec's `[]`. */
export function arrayOf<T>(element: Encoding<T>): Encoding<T[]> {
  return new Encoding(null, arrayCodec(codecOf(element)));
}

/**
 * Tuples, sorted part by part.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { descending, IntEncoding, StringEncoding, tupleOf } from "@ordkey/ordkey";
 *
 * const Score = tupleOf(new StringEncoding(), descending(new IntEncoding()));
 * assert.ok(Score.compare(["go", 361], ["go", 9]) < 0);
 * assert.ok(Score.range(["go"], { gte: 100 }).contains(Score.encode(["go", 361])));
 * ```
 */
export function tupleOf<Parts extends [unknown, ...unknown[]]>(
  ...parts: { [Index in keyof Parts]: Encoding<Parts[Index]> }
): TupleEncoding<Parts> {
  if (parts.length === 0) refuse("a tuple", "it is empty");
  const codec: Codec<unknown> = tupleCodec(parts.map(codecOf));
  return new TupleEncoding(null, codec as Codec<Parts>);
}

/**
 * Objects, sorted field by field in the order written. TypeScript cannot see
 * that order, so here a gap in `range` is caught only at run time.
 */
export function structOf<
  Fields extends Readonly<Record<string, Encoding<unknown>>>,
>(
  fields: Fields,
): StructEncoding<{ -readonly [Name in keyof Fields]: ValueOf<Fields[Name]> }> {
  const codec: Codec<unknown> = structCodec(orderedCodecs("a struct", fields));
  return new StructEncoding(null, codec as Codec<never>) as StructEncoding<
    never
  > as never;
}

/**
 * One of several names, sorted by number: a list is numbered from 0.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { enumOf } from "@ordkey/ordkey";
 *
 * assert.deepEqual(enumOf(["open", "paid"]).encode("paid"), Uint8Array.of(1));
 * assert.deepEqual(enumOf({ low: 10, high: 20 }).encode("low"), Uint8Array.of(10));
 * ```
 */
export function enumOf<const Name extends string>(
  names: readonly Name[] | Readonly<Record<Name, number>>,
): Encoding<Name> {
  if (typeof names !== "object" || names === null) {
    refuse("an enum", `expected a list or an object, got ${describe(names)}`);
  }
  const cases: [string, number][] = Array.isArray(names)
    ? Array.from(names, (name, number) => [name, number])
    : Object.entries(names as Record<Name, number>);
  if (cases.length === 0) refuse("an enum", "it is empty");
  const seen = new Set<string | number>();
  for (const [name, number] of cases) {
    if (typeof name !== "string") {
      refuse("an enum", `${describe(name)} is no name`);
    }
    if (!Number.isInteger(number) || number < 0 || number > MAX_VARUINT) {
      refuse("an enum", `"${name}" needs an integer from 0 to ${MAX_VARUINT}`);
    }
    if (seen.has(name) || seen.has(number)) {
      refuse("an enum", `the name or the number of "${name}" is used twice`);
    }
    seen.add(name).add(number);
  }
  const codec = enumCodec(cases.map(([name, number]) => ({ name, number })));
  return new Encoding(null, codec as Codec<Name>);
}

/** One of several cases, as `{ case, value }`, sorted by case in the order written. */
export function unionOf<
  Cases extends Readonly<Record<string, Encoding<unknown>>>,
>(
  cases: Cases,
): Encoding<
  {
    [Name in keyof Cases]: { case: Name; value: ValueOf<Cases[Name]> };
  }[keyof Cases]
> {
  const codec: Codec<unknown> = unionCodec(
    orderedCodecs("a union", cases)
      .map(([name, codec], number) => ({ name, number, codec })),
  );
  return new Encoding(null, codec as Codec<never>);
}

/** Exactly `size` raw bytes: a spec's `bytes(n)`. */
export function fixedBytes(size: number): Encoding<Uint8Array> {
  if (!Number.isInteger(size) || size < 1 || size > MAX_FIXED_BYTES) {
    refuse(
      "bytes(n)",
      `expected 1 to ${MAX_FIXED_BYTES} bytes, got ${describe(size)}`,
    );
  }
  return new Encoding(`urn:ordkey:2026:bytes(${size})`, fixedBytesCodec(size));
}

/** Numbers each converter, so that `equals` can tell them apart. */
const converterNumbers = /* @__PURE__ */ new WeakMap<object, number>();
let convertersSeen = 0;

/** Your own type, kept as `stored` by `converter`. Null bypasses the converter. */
export function converted<T, Stored>(
  stored: Encoding<Stored>,
  converter: Converter<T, NonNullable<Stored>>,
): Encoding<T | Extract<Stored, null>> {
  if (
    typeof converter?.toStored !== "function" ||
    typeof converter.fromStored !== "function"
  ) {
    refuse(
      "a converted encoding",
      "the converter needs toStored and fromStored",
    );
  }
  if (!converterNumbers.has(converter)) {
    converterNumbers.set(converter, convertersSeen++);
  }
  const codec = convertedCodec(
    codecOf(stored),
    converter,
    converterNumbers.get(converter)!,
    "unknown",
  );
  return new Encoding<T | Extract<Stored, null>>(null, codec);
}
