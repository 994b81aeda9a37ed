import type { ByteData } from "../bytes/byte_data.ts";
import type { ByteReader } from "../bytes/byte_reader.ts";
import type { ByteWriter } from "../bytes/byte_writer.ts";
import { VIEW } from "../bytes/view.ts";
import type { KeyBytes } from "../wire/allocate.ts";
import { cannotUse, expected, Fault } from "../wire/fault.ts";
import { bindMethods, type BoundMethods } from "./bound_methods.ts";
import { boundedRange, type Bounds } from "./bounds.ts";
import { type Codec, valueInfoOf } from "./codec.ts";
import { convertValue } from "./convert.ts";
import { EncodingId } from "./encoding_id.ts";
import type { KeyRange } from "./key_range.ts";
import { decodeError, encodeError } from "./report.ts";
import { formatItem, parseItem } from "./text/list.ts";
import type { ParseContext } from "./text/parse_context.ts";
import { traceRead } from "./trace.ts";

/** The type of the values of the encoding `E`. */
export type ValueOf<E> = E extends Encoding<infer T> ? T : never;

let getCodec: <T>(encoding: Encoding<T>) => Codec<T>;

let getMethods: <T>(encoding: Encoding<T>) => BoundMethods<T>;

/** The `decode` that `encoding` was made with, whatever has replaced it since. */
export function originalDecode<T>(
  encoding: Encoding<T>,
): BoundMethods<T>["decode"] {
  return getMethods(encoding).decode;
}

/** The working parts of `encoding`, for use inside another. */
export function codecOf<T>(encoding: Encoding<T>): Codec<T> {
  if (encoding instanceof Encoding) return getCodec(encoding);
  throw cannotUse(encoding, "an Encoding");
}

/**
 * Turns values into keys that sort as the values do, and back. Get one from a
 * generated file, a built-in class, a combinator or a registry. Each keeps six
 * laws:
 *
 * 1. Round trip: `decode(encode(v))` is `v`, in its canonical spelling, and
 *    likewise through both text forms.
 * 2. Order: `compare(a, b)` has the sign of the comparison of their bytes.
 * 3. Self-delimiting: no key is a prefix of another.
 * 4. Canonical: bytes that decode encode to themselves again. All others throw
 *    a `DecodeError`.
 * 5. Checked: a value outside the type throws an `EncodeError`. Nothing is
 *    coerced, except that `float` rounds to 32 bits.
 * 6. Frozen: the bytes under an id never change.
 *
 * To wrap `encode`, `encodeInto` or `decode`, override it in a subclass or
 * replace it on the instance. Instances do not see a patch of this prototype.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { IntEncoding } from "@ordkey/ordkey";
 *
 * const int = new IntEncoding();
 * assert.deepEqual(int.encode(-1), Uint8Array.of(0x7e));
 * assert.equal(int.decode(int.encode(300)), 300);
 * assert.ok(int.getKeyRange({ gte: 0 }).contains(int.encode(7)));
 * ```
 */
export class Encoding<T> {
  readonly #id: EncodingId | null;
  readonly #codec: Codec<T>;
  readonly #name: string;
  readonly #methods: BoundMethods<T>;

  static {
    getCodec = (encoding) => encoding.#codec;
    getMethods = (encoding) => encoding.#methods;
  }

  /** For generated code and the combinators. Messages use `name`. */
  constructor(id: EncodingId | string | null, codec: Codec<T>, name?: string) {
    this.#id = id === null ? id : new EncodingId(id);
    this.#codec = codec;
    this.#name = name ?? this.#id?.id.split(":").pop() ?? this.valueType;
    this.#methods = bindMethods(this.#name, codec);
    // The closures stand in for the methods, unless a subclass has its own.
    for (const key of Object.keys(this.#methods) as (keyof BoundMethods<T>)[]) {
      if (this[key] !== Encoding.prototype[key]) continue;
      const value = this.#methods[key];
      Object.defineProperty(this, key, {
        value,
        writable: true,
        configurable: true,
      });
    }
    Object.defineProperty(this, "compare", { value: codec.compare });
  }

  /** The lasting name of this encoding, or null if it is anonymous. */
  get id(): EncodingId | null {
    return this.#id;
  }

  /** Whether null is a value. */
  get supportsNull(): boolean {
    return !!this.#codec.supportsNull;
  }

  /** Whether a key may start with `00`. */
  get hasPrefix0x00(): boolean {
    return !!this.#codec.hasPrefix0x00;
  }

  /** Whether a key may start with `ff`. */
  get hasPrefix0xff(): boolean {
    return !!this.#codec.hasPrefix0xff;
  }

  /** The size of every key, or undefined if it varies. */
  get fixedWidth(): number | undefined {
    return this.#codec.fixedWidth;
  }

  /** Whether keys, null aside, follow `<` or Temporal's `compare` on values. */
  get sortsNaturally(): boolean {
    return !this.#codec.descending && !!valueInfoOf(this.#codec).sortsNaturally;
  }

  /** The name of the values' type, null aside: `"number"`, `"Date[]"`, `"OrderKey"`. */
  get valueType(): string {
    return valueInfoOf(this.#codec).valueType ?? "unknown";
  }

  /** The key of `value`. On Deno, a small key is a view of a pool of keys. */
  encode(value: T): KeyBytes {
    return this.#methods.encode(value);
  }

  /**
   * Writes the key of `value` into `target`, and returns the offset after it.
   * Throws a `RangeError` if it does not fit. After any error, the bytes from
   * `offset` on may have been overwritten.
   */
  encodeInto(value: T, target: Uint8Array, offset = 0): number {
    return this.#methods.encodeInto(value, target, offset);
  }

  /** The value whose key is exactly the bytes from `start` to `end`. */
  decode(
    bytes: Uint8Array | ArrayBuffer | ByteData,
    start = 0,
    end?: number,
  ): T {
    return this.#methods.decode(bytes, start, end);
  }

  /** Reads the next value. After an error, `reader` has not moved. */
  read(reader: ByteReader): T {
    return this.#consume(reader, "read") as T;
  }

  /** Passes over the next value, even one beyond what `Date` or Temporal can hold. */
  skip(reader: ByteReader): void {
    this.#consume(reader, "skip");
  }

  #consume(reader: ByteReader, step: "read" | "skip"): unknown {
    // Without an end to stop at, some readers would never return.
    if (reader?.max === undefined) throw cannotUse(reader, "a ByteReader");
    const input = {
      bytes: reader[VIEW](),
      at: reader.offset,
      end: reader.max,
      flip: 0,
    };
    try {
      const result = this.#codec[step](input);
      reader.skip(input.at - reader.offset);
      return result;
    } catch (error) {
      const again = { ...input, at: reader.offset, flip: 0 };
      throw decodeError(
        this.#name,
        step === "read" ? traceRead(this.#codec, again, error) : error,
      );
    }
  }

  /** Appends the key of `value`. After an error, `writer` is as it was. */
  write(writer: ByteWriter, value: T): void {
    writer.write(this.encode(value));
  }

  /** Orders valid values as their keys. Works unbound: `rows.sort(Key.compare)`. */
  compare(a: T, b: T): number {
    return this.#codec.compare(a, b);
  }

  /** Returns `value` with its type, or throws an `EncodeError`. */
  validate(value: unknown): T {
    this.encode(value as T);
    return value as T;
  }

  /** Like `write`, for a value of unknown type. */
  validateAndWrite(writer: ByteWriter, value: unknown): void {
    this.write(writer, value as T);
  }

  /**
   * Turns a value of the encoding `from` into one of this: numeric primitives by
   * Java's casts, arrays element by element, and the rest through their text.
   */
  convert<S>(from: Encoding<S>, value: S): T {
    const source = codecOf(from);
    from.validate(value);
    try {
      return this.validate(convertValue(source, this.#codec, value));
    } catch (error) {
      throw encodeError(this.#name, error);
    }
  }

  /** The id of this encoding, or its value type if it is anonymous. */
  toString(): string;
  /** The text of `value`, in characters that XML allows. Null has none. */
  toString(value: T): string;
  toString(...given: [T?]): string {
    if (given.length === 0) return this.#id?.id ?? this.valueType;
    return this.#format(given[0] as T, (codec, value) => {
      if (value === null) {
        throw new Fault("null has no text; use toParseableString");
      }
      return codec.format(value!);
    });
  }

  /** A self-delimiting text: `null`, or the text of `value` in quotes. */
  toParseableString(value: T): string {
    return this.#format(value, formatItem);
  }

  #format(value: T, format: (codec: Codec<T>, value: T) => string): string {
    const canonical = this.decode(this.encode(value));
    try {
      return format(this.#codec, canonical);
    } catch (error) {
      throw encodeError(this.#name, error);
    }
  }

  /** The value that `text` stands for. A `DecodeError` gives the position. */
  fromString(text: string): T {
    try {
      if (typeof text !== "string") throw expected("a string", text);
      return this.#codec.parse(text);
    } catch (error) {
      throw decodeError(this.#name, error, true);
    }
  }

  /** Reads what `toParseableString` wrote. After an error, `context` has not moved. */
  fromParseableString(context: ParseContext): T {
    if (!context?.tryLiteral) throw cannotUse(context, "a ParseContext");
    try {
      return parseItem(context, this.#codec, this.supportsNull) as T;
    } catch (error) {
      throw decodeError(this.#name, error, true);
    }
  }

  /** The keys of the values within `bounds`; with none, all keys of this encoding. */
  // With `T` in place of `V`, no encoding would be an `Encoding<unknown>`.
  getKeyRange<V>(this: Encoding<V>, bounds: Bounds<NoInfer<V>> = {}): KeyRange {
    const codec = this.#codec;
    try {
      return boundedRange(
        this.#name,
        new Uint8Array(codec.prefix ?? []),
        codec,
        (value) => this.encode(value as V),
        bounds as Bounds<unknown>,
      );
    } catch (error) {
      throw encodeError(this.#name, error);
    }
  }

  /** Null if that is a value, else the zero of a primitive; others throw. */
  getDefaultValue(): T {
    const value = this.supportsNull ? null : valueInfoOf(this.#codec).zero;
    if (value === undefined) {
      throw new TypeError(
        `Cannot get the default value of ${this.#name}: it has none`,
      );
    }
    return this.validate(value);
  }

  /** The key of the default value. */
  getDefaultValueBytes(): KeyBytes {
    return this.encode(this.getDefaultValue());
  }

  /** The same encoding under another id, or anonymous. */
  withEncodingId(id: EncodingId | string | null): this {
    return new (this.constructor as typeof Encoding)(id, this.#codec) as this;
  }

  /** Whether `other` has the same id, values and bytes. */
  equals(other: unknown): boolean {
    return other instanceof Encoding && other.#id?.id === this.#id?.id &&
      other.#codec.fingerprint === this.#codec.fingerprint;
  }

  /** What messages call this encoding. */
  protected get displayName(): string {
    return this.#name;
  }
}
