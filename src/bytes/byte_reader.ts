import { checkSpan, checkWithin, wrongType } from "./checks.ts";
import { asBytes, type ByteSource, VIEW } from "./view.ts";

const STREAM_CHUNK_SIZE: number = 65536;

/**
 * A cursor over bytes. Positions count from the start of the source, and the
 * cursor stays inside the span it was given. A bad position throws a
 * `RangeError` and moves nothing.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { ByteReader } from "@ordkey/ordkey";
 *
 * const reader = new ByteReader(Uint8Array.of(2, 10, 20, 30));
 * assert.deepEqual(reader.readBytes(reader.readByte()), Uint8Array.of(10, 20));
 * assert.equal(reader.remain(), 1);
 * ```
 */
export class ByteReader {
  readonly #bytes: Uint8Array;
  readonly #min: number;
  readonly #max: number;
  #offset: number;

  /**
   * Reads `length` bytes from `offset` on, by default all: of a `Uint8Array` or
   * an `ArrayBuffer` in place, of a `ByteData`, or of what a `ByteWriter` holds
   * now, whose marks serve as offsets.
   */
  constructor(
    source: Uint8Array | ArrayBuffer | ByteSource,
    offset: number = 0,
    length?: number,
  ) {
    const bytes: Uint8Array | undefined = asBytes(source) ??
      (source as ByteSource)?.[VIEW]?.();
    if (bytes === undefined || source instanceof ByteReader) {
      throw wrongType(
        "make a ByteReader",
        "a Uint8Array, ByteData or ByteWriter",
        source,
      );
    }
    this.#bytes = bytes;
    this.#max = checkSpan("make a ByteReader", offset, length, 0, bytes.length);
    this.#min = this.#offset = offset;
  }

  /** The position of the next byte. */
  get offset(): number {
    return this.#offset;
  }

  /** The position after the last byte. */
  get max(): number {
    return this.#max;
  }

  /** Returns how many bytes are left. */
  remain(): number {
    return this.#max - this.#offset;
  }

  /** Returns the next byte, from 0 to 255, without moving. */
  peek(): number {
    if (this.#offset === this.#max) {
      throw new RangeError(
        `Cannot read a byte: the input ends at offset ${this.#max}`,
      );
    }
    return this.#bytes[this.#offset];
  }

  /** Reads one byte, from 0 to 255. */
  readByte(): number {
    const byte: number = this.peek();
    this.#offset++;
    return byte;
  }

  /** Reads `count` bytes into a new array. */
  readBytes(count: number): Uint8Array<ArrayBuffer> {
    checkWithin("read bytes", "count", count, 0, this.remain());
    const bytes: Uint8Array<ArrayBuffer> = this.getBytes(this.#offset, count);
    this.#offset += count;
    return bytes;
  }

  /** Reads all that is left into a new array. */
  readRemaining(): Uint8Array<ArrayBuffer> {
    return this.readBytes(this.remain());
  }

  /** Moves back by `count` bytes. */
  unread(count: number = 1): void {
    checkWithin("unread bytes", "count", count, 0, this.#offset - this.#min);
    this.#offset -= count;
  }

  /** Moves ahead by `count` bytes. */
  skip(count: number): void {
    checkWithin("skip bytes", "count", count, 0, this.remain());
    this.#offset += count;
  }

  /** Returns the current position, for {@linkcode ByteReader.reset}. */
  mark(): number {
    return this.#offset;
  }

  /** Moves to a marked position. */
  reset(mark: number): void {
    checkWithin("reset a ByteReader", "mark", mark, this.#min, this.#max);
    this.#offset = mark;
  }

  /**
   * Copies bytes without moving: by default the reader's whole span, read or
   * not.
   */
  getBytes(
    offset: number = this.#min,
    length?: number,
  ): Uint8Array<ArrayBuffer> {
    const end: number = checkSpan(
      "get bytes",
      offset,
      length,
      this.#min,
      this.#max,
    );
    // Not `slice`, which shares memory when the source is a Node `Buffer`.
    return new Uint8Array(this.#bytes.subarray(offset, end));
  }

  /**
   * Returns a stream of what is left. The reader moves as the stream is read.
   */
  toStream(): ReadableStream<Uint8Array> {
    return new ReadableStream<Uint8Array>({
      pull: (controller: ReadableStreamDefaultController<Uint8Array>): void => {
        const count: number = Math.min(this.remain(), STREAM_CHUNK_SIZE);
        if (count === 0) controller.close();
        else controller.enqueue(this.readBytes(count));
      },
    }, { highWaterMark: 0 });
  }

  /**
   * Lends the source, in which `offset` and `max` are indexes.
   *
   * @internal
   */
  [VIEW](): Uint8Array {
    return this.#bytes;
  }
}
