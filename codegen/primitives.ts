// The built-in types that need no generated code, so that the built-ins can be
// generated from nothing.

import { MAX_FIXED_BYTES } from "../src/encoding/binary_codecs.ts";
import { type Codec, valueInfoOf } from "../src/encoding/codec.ts";
import * as rt from "../src/encoding/runtime.ts";
import type { Builtin, NumericName, Vocabulary } from "./layout.ts";

/** The primitives that the runtime exports under their spec names. */
export const PRIMITIVES: ReadonlyMap<string, Codec<unknown>> = new Map(
  ([
    "boolean",
    "char",
    "float",
    "double",
    "byte",
    "short",
    "int",
    "int53",
    "long",
    "uint",
    "string",
    "utf8",
    "bytes",
    "uuid",
    "date",
  ] as const)
    .map((name) => [name, rt[name]]),
);

const NUMERIC = /^(byte|short|int|int53|uint|long|bigint|float|double)$/;

/** Describes `codec` as the built-in type `name`. */
export function builtinOf(name: string, codec: Codec<unknown>): Builtin {
  const { fingerprint = "", valueType = "unknown" } = valueInfoOf(
    codec,
  ) as Partial<Codec<unknown>>;
  const numeric = NUMERIC.test(fingerprint)
    ? fingerprint as NumericName
    : undefined;
  return { kind: "builtin", name, codec, valueType, numeric };
}

/** The `n` of a valid `bytes(n)`. */
export function fixedBytesSize(name: string): number | undefined {
  const size = Number(/^bytes\(([1-9]\d*)\)$/.exec(name)?.[1]);
  return size <= MAX_FIXED_BYTES ? size : undefined;
}

/** The codec of a primitive, `bytes(n)` included. */
export function primitiveCodec(name: string): Codec<unknown> | undefined {
  const size = fixedBytesSize(name);
  return size ? rt.fixedBytes(size) : PRIMITIVES.get(name);
}

/** The vocabulary of the types that `find` knows. */
export function vocabularyOf(
  names: readonly string[],
  find: (name: string) => Codec<unknown> | undefined,
): Vocabulary {
  return {
    names,
    lookup(name) {
      const codec = find(name);
      return codec && builtinOf(name, codec);
    },
  };
}

/** The other short names, whose generated classes the package exports. */
export const BUILTIN_CLASSES: ReadonlyMap<string, string> = new Map([
  ["bigint", "BigIntEncoding"],
  ["decimal", "DecimalEncoding"],
  ["java-uuid", "JavaUUIDEncoding"],
  ["ip", "IPEncoding"],
  ["instant", "InstantEncoding"],
  ["plain-date", "PlainDateEncoding"],
  ["plain-time", "PlainTimeEncoding"],
  ["plain-date-time", "PlainDateTimeEncoding"],
  ["zoned-date-time", "ZonedDateTimeEncoding"],
  ["duration", "DurationEncoding"],
]);
