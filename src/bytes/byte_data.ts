import { type Base64Options, fromBase64, toBase64 } from "./base64.ts";
import { ByteReader } from "./byte_reader.ts";
import {
  checkRead,
  checkSpan,
  checkWithin,
  isWithin,
  lowByte,
  viewAsBytes,
  wrongType,
} from "./checks.ts";
import { fromHex, toHex } from "./hex.ts";
import {
  byteAt,
  copyTo,
  flat,
  isExact,
  join,
  type Rope,
  slice,
  toArray,
} from "./rope.ts";
import * as scan from "./rope_scan.ts";
import { type CharsetOptions, encodeText } from "./text.ts";
import { isBytes, VIEW } from "./view.ts";

/** Deno and Node both look for this method. */
const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for(
  "nodejs.util.inspect.custom",
);

/**
 * Immutable bytes. Cutting and joining share large data instead of copying it.
 * A position that is out of range, fractional or NaN throws a `RangeError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { ByteData } from "@ordkey/ordkey";
 *
 * const data = ByteData.fromString("key").concat(ByteData.of(0, 255));
 * assert.equal(data.drop(2).toHex(), "7900ff");
 * ```
 */
export class ByteData implements Iterable<number> {
  #rope: Rope;
  #hash: number | undefined;

  private constructor(rope: Rope, key: symbol) {
    if (key !== VIEW) {
      throw new TypeError("Cannot construct a ByteData: use ByteData.from");
    }
    this.#rope = rope;
  }

  static #adopt(rope: Rope): ByteData {
    return new ByteData(rope, VIEW);
  }

  /** An array is not copied, so its rope must not be kept. */
  static #borrow(action: string, data: ByteData | Uint8Array): Rope {
    if (data instanceof ByteData) return data.#rope;
    if (isBytes(data)) return data;
    throw wrongType(action, "a ByteData or Uint8Array", data);
  }

  /** Makes data of the low 8 bits of each integer. */
  static of(...bytes: number[]): ByteData {
    for (const byte of bytes) lowByte("make a ByteData", byte);
    return ByteData.#adopt(new Uint8Array(bytes));
  }

  /** Copies a buffer or view, or `length` bytes of it from byte `offset` on. */
  static from(
    source: ArrayBufferLike | ArrayBufferView,
    offset: number = 0,
    length?: number,
  ): ByteData {
    const action: string = "make a ByteData";
    const bytes: Uint8Array | undefined = viewAsBytes(source);
    if (!bytes) throw wrongType(action, "a buffer or a view of one", source);
    const end: number = checkSpan(action, offset, length, 0, bytes.length);
    return ByteData.#adopt(toArray(slice(bytes, offset, end)));
  }

  /** Parses hex, in either letter case. */
  static fromHex(text: string): ByteData {
    return ByteData.#adopt(fromHex(text));
  }

  /** Parses base64: by default in either alphabet, padded or not. */
  static fromBase64(text: string, options?: Base64Options): ByteData {
    return ByteData.#adopt(fromBase64(text, options));
  }

  /** Encodes a text, by default as UTF-8. What the charset lacks throws. */
  static fromString(
    text: string,
    charset?: string,
    options?: CharsetOptions,
  ): ByteData {
    return ByteData.#adopt(encodeText(text, charset, options));
  }

  /** Returns data of no bytes. */
  static empty(): ByteData {
    return ByteData.zeros(0);
  }

  /** Returns `size` zero bytes. */
  static zeros(size: number): ByteData {
    checkWithin("make zeros", "size", size, 0);
    return ByteData.#adopt(new Uint8Array(size));
  }

  /** Joins the parts in order. Arrays among them are copied. */
  static concat(parts: Iterable<ByteData | Uint8Array>): ByteData {
    // Bytes are iterable too, and empty ones would pass for an empty list.
    const isOnePart: boolean = parts instanceof ByteData || isBytes(parts);
    if (isOnePart || !parts?.[Symbol.iterator]) {
      throw wrongType("join bytes", "a list of parts", parts);
    }
    let whole: ByteData = ByteData.empty();
    for (const part of parts) whole = whole.concat(part);
    return whole;
  }

  /** Counts the equal bytes in a row from an offset in each. */
  static numEqual(
    a: ByteData | Uint8Array,
    offsetA: number,
    b: ByteData | Uint8Array,
    offsetB: number,
  ): number {
    const restOf = (data: ByteData | Uint8Array, offset: number): Rope => {
      const rope: Rope = ByteData.#borrow("compare bytes", data);
      checkWithin("compare bytes", "offset", offset, 0, rope.length);
      return slice(rope, offset, rope.length);
    };
    return scan.countEqual(restOf(a, offsetA), restOf(b, offsetB));
  }

  /** The number of bytes. */
  get size(): number {
    return this.#rope.length;
  }

  /** Whether there are no bytes. */
  get isEmpty(): boolean {
    return this.size === 0;
  }

  /** Returns a byte as -128 to 127. */
  byteAt(index: number): number {
    return (this.ubyteAt(index) << 24) >> 24;
  }

  /** Returns a byte as 0 to 255. */
  ubyteAt(index: number): number {
    checkRead(index, 1, this.size);
    return byteAt(this.#rope, index);
  }

  /** Returns a signed big-endian 16-bit integer. */
  shortAt(index: number): number {
    checkRead(index, 2, this.size);
    return (this.byteAt(index) << 8) | this.ubyteAt(index + 1);
  }

  /** Returns a signed big-endian 32-bit integer. */
  intAt(index: number): number {
    checkRead(index, 4, this.size);
    return (this.shortAt(index) << 16) | (this.shortAt(index + 2) & 0xffff);
  }

  /** Returns a signed big-endian 64-bit integer. */
  longAt(index: number): bigint {
    checkRead(index, 8, this.size);
    return (BigInt(this.intAt(index)) << 32n) |
      BigInt(this.intAt(index + 4) >>> 0);
  }

  /** Whether there is a byte at `index`. */
  isValidPosition(index: number): boolean {
    return this.isValidRange(index, 1);
  }

  /** Whether there are `length` bytes from `offset` on. */
  isValidRange(offset: number, length: number): boolean {
    return isWithin(offset, 0, this.size) &&
      isWithin(length, 0, this.size - offset);
  }

  /** Whether the first bytes are those of `prefix`. */
  startsWith(prefix: ByteData | Uint8Array): boolean {
    const rope: Rope = ByteData.#borrow("match a prefix", prefix);
    return rope.length <= this.size &&
      scan.compare(slice(this.#rope, 0, rope.length), rope) === 0;
  }

  /** Whether the last bytes are those of `suffix`. */
  endsWith(suffix: ByteData | Uint8Array): boolean {
    const start: number = this.size -
      ByteData.#borrow("match a suffix", suffix).length;
    return start >= 0 && this.drop(start).equals(suffix);
  }

  /** Returns where a byte or a run of bytes is first found, or -1. */
  indexOf(needle: number | ByteData | Uint8Array, start: number = 0): number {
    checkWithin("search", "start", start, 0, this.size);
    const sought: Rope = ByteData.#borrow(
      "search",
      typeof needle === "number" ? ByteData.of(needle) : needle,
    );
    return scan.find(this.#rope, flat(sought), start);
  }

  /** Returns the bytes from `start` up to `end`, which is excluded. */
  substring(start: number, end: number = this.size): ByteData {
    checkWithin("cut a ByteData", "start", start, 0, this.size);
    checkWithin("cut a ByteData", "end", end, start, this.size);
    return end - start === this.size
      ? this
      : ByteData.#adopt(slice(this.#rope, start, end));
  }

  /** Returns the first `count` bytes. */
  head(count: number): ByteData {
    checkWithin("take bytes", "count", count, 0, this.size);
    return this.substring(0, count);
  }

  /** Returns all but the first `count` bytes. */
  drop(count: number): ByteData {
    checkWithin("drop bytes", "count", count, 0, this.size);
    return this.substring(count);
  }

  /** Copies `count` bytes into `target` at `offset`, and returns the rest. */
  dropTo(count: number, target: Uint8Array, offset: number = 0): ByteData {
    this.head(count).writeTo(target, offset);
    return this.drop(count);
  }

  /** Returns these bytes followed by `next`. An array is copied. */
  concat(next: ByteData | Uint8Array): ByteData {
    const rope: Rope = ByteData.#borrow("join bytes", next);
    checkWithin("join bytes", "the total size", this.size + rope.length, 0);
    return ByteData.#adopt(
      join(this.#rope, next instanceof ByteData ? rope : toArray(rope)),
    );
  }

  /** Returns the bytes in one exact segment, which holds no parent alive. */
  flatten(): ByteData {
    return isExact(this.#rope) ? this : ByteData.#adopt(toArray(this.#rope));
  }

  /** Returns -1, 0 or 1 by the lexicographic order of unsigned bytes. */
  compareTo(other: ByteData | Uint8Array): number {
    return scan.compare(this.#rope, ByteData.#borrow("compare bytes", other));
  }

  /** Whether `other` is a `ByteData` or `Uint8Array` of the same bytes. */
  equals(other: unknown): boolean {
    if (other instanceof ByteData) {
      return this.size === other.size && this.compareTo(other) === 0;
    }
    return isBytes(other) && this.size === other.length &&
      this.compareTo(other) === 0;
  }

  /** Returns the value of Java's `Arrays.hashCode(byte[])`. */
  hashCode(): number {
    return this.#hash ??= scan.hash(this.#rope);
  }

  /** Returns a copy of the bytes. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return toArray(this.#rope);
  }

  /** Copies the bytes into `target` at `offset`, and returns the end offset. */
  writeTo(target: Uint8Array, offset: number = 0): number {
    const action: string = "copy bytes";
    if (!isBytes(target)) throw wrongType(action, "a Uint8Array", target);
    const end: number = checkSpan(action, offset, this.size, 0, target.length);
    copyTo(this.#rope, target, offset);
    return end;
  }

  /** Returns lower-case hex, with `...` for any bytes past `limit`. */
  toHex(limit: number = Infinity): string {
    if (limit !== Infinity) checkWithin("write hex", "limit", limit, 0);
    return limit < this.size
      ? `${this.head(limit).toHex()}...`
      : toHex(flat(this.#rope));
  }

  /** Returns base64: by default in the standard alphabet, padded. */
  toBase64(options?: Base64Options): string {
    return toBase64(flat(this.#rope), options);
  }

  /** Iterates over the bytes from `start` up to `end`, as 0 to 255. */
  values(start: number = 0, end?: number): IterableIterator<number> {
    return scan.bytesOf(this.substring(start, end).#rope);
  }

  /** Iterates over the bytes, as 0 to 255. */
  [Symbol.iterator](): IterableIterator<number> {
    return this.values();
  }

  /** Returns a reader that starts at `offset`. */
  newReader(offset?: number): ByteReader {
    return new ByteReader(this, offset);
  }

  /** Returns the size and the first bytes, as in `ByteData(2) 00ff`. */
  toString(): string {
    return `ByteData(${this.size}) ${this.toHex(32)}`.trimEnd();
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  /**
   * Lends the bytes as one array. Several segments are joined once, for good.
   *
   * @internal
   */
  [VIEW](): Uint8Array {
    return this.#rope = flat(this.#rope);
  }
}
