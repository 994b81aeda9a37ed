// How generated files describe the entries of a spec.

import { type Codec, referenceOf } from "./codec.ts";
import type { Converter } from "./converter.ts";
import { boundedCodec } from "./layouts/bounded.ts";
import { enumCodec, unionCodec } from "./layouts/choice.ts";
import { convertedCodec } from "./layouts/converted.ts";
import { prefixBytes, prefixedCodec } from "./layouts/prefixed.ts";
import { structCodec, tupleCodec } from "./layouts/sequence.ts";

/**
 * What every kind of entry has.
 *
 * @internal
 */
export interface Heading {
  /** The entry's name, which is that of its values' type. */
  readonly name?: string;
  /** The entry's `prefix`. */
  readonly prefix?: number | string;
}

/**
 * Fields or cases. They are a list where an object would lose their order, and
 * where a case has a `was`.
 *
 * @internal
 */
export type Members<V> =
  | Readonly<Record<string, V>>
  | readonly (readonly [name: string, value: V, was?: string])[];

/**
 * Generated code that does what the layout does, faster.
 *
 * @internal
 */
export type FastPaths<T> = Partial<
  Pick<Codec<T>, "write" | "read" | "compare">
>;

/** The codec of a `struct` entry. */
export function struct<T>(
  entry: Heading & FastPaths<T> & { readonly fields: Members<Codec<unknown>> },
): Codec<T> {
  const fields = listOf(entry.fields) as [string, Codec<unknown>][];
  return withFastPaths(entry, structCodec(fields, entry.name));
}

/** The codec of a `tuple` entry. */
export function tuple<T>(
  entry: Heading & FastPaths<T> & { readonly parts: readonly Codec<unknown>[] },
): Codec<T> {
  return withFastPaths(entry, tupleCodec(entry.parts, entry.name));
}

/** The codec of an `enum` entry. */
export function enumeration<T>(
  entry: Heading & { readonly cases: Members<number> },
): Codec<T> {
  const cases = listOf(entry.cases)
    .map(([name, number, was]) => ({ name, number, was }));
  return withPrefix(entry, enumCodec(cases, entry.name));
}

/** The codec of a `union` entry. */
export function union<T>(
  entry: Heading & { readonly cases: Members<Codec<unknown>> },
): Codec<T> {
  const cases = listOf(entry.cases)
    .map(([name, codec, was], number) => ({ name, number, codec, was }));
  return withPrefix(entry, unionCodec(cases, entry.name));
}

/** The codec of a `type` entry's stored values. */
export function alias<T>(
  entry: Heading & {
    readonly type: Codec<T>;
    readonly min?: number | bigint;
    readonly max?: number | bigint;
  },
): Codec<T> {
  const { type, min, max } = entry;
  return withPrefix(
    entry,
    (min ?? max) === undefined
      ? type
      : boundedCodec(type as Codec<unknown> as Codec<number>, min, max),
  );
}

/** The codec of a `type` entry with a converter, which the spec names as `source`. */
export function converted<T, Stored>(
  entry: {
    readonly name: string;
    readonly stored: Codec<Stored>;
    readonly converter: Converter<T, NonNullable<Stored>>;
    readonly source: string;
  },
): Codec<T | Extract<Stored, null>> {
  const { name, stored, converter, source } = entry;
  return convertedCodec(stored, converter, source, name);
}

function listOf<V>(members: Members<V>): [string, V, string?][] {
  return Array.isArray(members) ? members : Object.entries(members);
}

function withPrefix<T>({ prefix }: Heading, body: Codec<unknown>): Codec<T> {
  return (prefix === undefined
    ? body
    : prefixedCodec(body, prefixBytes(prefix))) as Codec<T>;
}

function withFastPaths<T>(
  entry: Heading & FastPaths<T>,
  layout: Codec<unknown>,
): Codec<T> {
  const { write, read, compare } = entry;
  const reference = (): Codec<unknown> => referenceOf(layout);
  return withPrefix(
    entry,
    write ? { ...layout, write, read, compare, reference } as Codec<T> : layout,
  );
}
