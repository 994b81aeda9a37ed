import type { Input } from "../wire/input.ts";
import type { TextForm } from "./text/list.ts";

/**
 * What follows from a type's layout alone. An absent flag is false.
 *
 * @internal
 */
export interface LayoutInfo {
  /**
   * Equal for two types exactly when their values and bytes are the same. A
   * primitive's is its name.
   */
  readonly fingerprint: string;
  /** Whether null is a value. */
  readonly supportsNull?: boolean;
  /** Whether a key may start with `00`. */
  readonly hasPrefix0x00?: boolean;
  /** Whether a key may start with `ff`. */
  readonly hasPrefix0xff?: boolean;
  /** Whether greater values have lesser keys. */
  readonly descending?: boolean;
  /** The size of every key, if they have one size. */
  readonly fixedWidth?: number;
  /** The bytes that open every key. */
  readonly prefix?: readonly number[];
}

/**
 * What holds for a type's values, however they are laid out.
 *
 * @internal
 */
export interface ValueInfo {
  /** A type with the same values, null aside, which has the info instead. */
  readonly inner?: ValueInfo;
  /** The name of the values' type. */
  readonly valueType?: string;
  /** Whether ascending keys follow the order that JavaScript gives the values. */
  readonly sortsNaturally?: boolean;
  /** The default value of a primitive. */
  readonly zero?: unknown;
  /** The type of an array's elements. */
  readonly element?: Codec<unknown>;
  /** Casts a bigint (from an integral type) or a number to this primitive. */
  cast?(value: number | bigint): unknown;
  /**
   * Serves `startsWith`. The keys of the values that begin with `start` run
   * from the first of these prefix keys through the last.
   */
  prefixKeys?(start: unknown): readonly PrefixKey[];
}

/**
 * The key of `value`, less that many bytes at its end.
 *
 * @internal
 */
export type PrefixKey = readonly [value: unknown, terminatorLength: number];

/**
 * What it takes to build a range on a value.
 *
 * @internal
 */
export interface RangeType<T>
  extends ValueInfo, Pick<LayoutInfo, "supportsNull" | "descending"> {
  /** Checks and writes `value`. Stores past the end are lost; the result counts them. */
  write(bytes: Uint8Array, at: number, value: T): number;
}

/**
 * The working parts of an encoding. Each may be called unbound, and each fails
 * by throwing what the runtime's helpers give it, for `Encoding` to report.
 */
export interface Codec<T> extends LayoutInfo, RangeType<T>, TextForm<T> {
  /** What the type is made of. A primitive has none. */
  readonly layout?: Layout;
  /** Reads one value. */
  read(input: Input): T;
  /** Passes over one value. */
  skip(input: Input): unknown;
  /** Orders valid values as their keys. */
  compare(a: T, b: T): number;
  /**
   * If generated code runs within this codec: builds the same layout without
   * any. That is slower, but its faults know their field.
   */
  reference?(): Codec<T>;
}

/**
 * A struct's field, or a tuple's part under its index.
 *
 * @internal
 */
export type Field = readonly [name: string | number, codec: Codec<unknown>];

/**
 * A case of an enum or a union.
 *
 * @internal
 */
export interface Case {
  /** Its name in values. */
  readonly name: string;
  /** What stands for it in keys. */
  readonly number: number;
  /** The first name that it had, if it was renamed. */
  readonly was?: string;
  /** In a union, the type of its value. */
  readonly codec?: Codec<unknown>;
}

/**
 * How a type is made of others. Each kind's rule is a file of `layouts/`.
 *
 * @internal
 */
export type Layout =
  | {
    readonly kind: "nullable" | "array";
    readonly inner: Codec<unknown>;
    /** Whether `01` comes before each value of `inner`. */
    readonly marked: boolean;
  }
  | {
    readonly kind: "descending" | "converted";
    readonly inner: Codec<unknown>;
  }
  | {
    readonly kind: "prefixed";
    readonly inner: Codec<unknown>;
    readonly bytes: readonly number[];
  }
  | {
    readonly kind: "bounded";
    readonly inner: Codec<unknown>;
    readonly min?: number | bigint;
    readonly max?: number | bigint;
  }
  | { readonly kind: "sequence"; readonly fields: readonly Field[] }
  | { readonly kind: "enum" | "union"; readonly cases: readonly Case[] };

/** The info that holds for the values of `type`, found by unwrapping it. */
export function valueInfoOf(type: ValueInfo): ValueInfo {
  return type.inner ? valueInfoOf(type.inner) : type;
}

/** A type may be used many times within another, so each is built once. */
const references = /* @__PURE__ */ new WeakMap<object, unknown>();

/** `codec` without any generated code. */
export function referenceOf<T>(codec: Codec<T>): Codec<T> {
  if (!codec.reference) return codec;
  if (!references.has(codec)) references.set(codec, codec.reference());
  return references.get(codec) as Codec<T>;
}
