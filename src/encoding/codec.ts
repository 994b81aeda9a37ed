import type { Input } from "../wire/input.ts";
import type { Pool } from "../wire/pool.ts";
import type { TextForm } from "./text/list.ts";

/**
 * What follows from a type's layout alone. An absent flag is false.
 *
 * @internal
 */
export interface Facts {
  /** Equal for two types exactly when their values and bytes are the same. */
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
export interface Traits {
  /** A type with the same values, null aside, which has the traits instead. */
  readonly inner?: Traits;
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
   * Serves `startsWith`: a value, and how many bytes to cut from the end of its
   * key to leave what the keys of all values that begin with `start` share.
   */
  stem?(start: unknown): [value: unknown, surplus: number];
}

/**
 * What it takes to build a range on a value.
 *
 * @internal
 */
export interface Boundable<T>
  extends Traits, Pick<Facts, "supportsNull" | "descending"> {
  /** Checks and writes `value`. Stores past the end are lost; the result counts them. */
  write(bytes: Uint8Array, at: number, value: T): number;
}

/**
 * The working parts of an encoding. Each may be called unbound, and each fails
 * by throwing what the runtime's helpers give it, for `Encoding` to report.
 */
export interface Codec<T> extends Facts, Boundable<T>, TextForm<T> {
  /** Reads one value. */
  read(input: Input): T;
  /** Passes over one value. */
  skip(input: Input): unknown;
  /** Orders valid values as their keys. */
  compare(a: T, b: T): number;
  /** Makes quick twins of the calls of `plainly`, which get every hard case. */
  quickCalls?(plainly: PlainEncoder<T>, pool: Pool): Encoder<T>;
}

/**
 * The methods of `Encoding` of the same names.
 *
 * @internal
 */
export interface Encoder<T> {
  /** The key of `value`. */
  encode(value: T): Uint8Array;
  /** Writes the key of `value` at `offset`, and returns the offset after it. */
  encodeInto(value: T, target: Uint8Array, offset?: number): number;
}

/**
 * The calls that work for any codec, and that report every error.
 *
 * @internal
 */
export interface PlainEncoder<T> extends Encoder<T> {
  /** `encode`, for a key of `size` bytes that found no room in the pool. */
  encodeAlone(value: T, size: number): Uint8Array;
}

/**
 * A struct's field or a tuple's part.
 *
 * @internal
 */
export interface Field {
  /** The field's name, or the part's index. */
  readonly name: string | number;
  /** Its type. The first field's also writes the encoding's own prefix. */
  readonly type: Boundable<unknown>;
}

/** The codec of a struct or a tuple. */
export interface SequenceCodec<T> extends Codec<T> {
  /** The fields, in key order. */
  fields(): readonly Field[];
}

/** The traits that hold for `type`, found by unwrapping it. */
export function traitsOf(type: Traits): Traits {
  return type.inner ? traitsOf(type.inner) : type;
}
