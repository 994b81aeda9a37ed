import { ByteData } from "./byte_data.ts";
import { checkWithin, lowByte, wrongType } from "./checks.ts";
import { isBytes, VIEW } from "./view.ts";

/**
 * A buffer that grows as bytes are added. Nothing that was taken from it
 * changes afterwards.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { ByteWriter } from "@ordkey/ordkey";
 *
 * const writer = new ByteWriter();
 * writer.writeByte(7);
 * const mark = writer.mark();
 * writer.write(Uint8Array.of(1, 2));
 * assert.equal(writer.toByteData().toHex(), "070102");
 * writer.reset(mark);
 * assert.equal(writer.size, 1);
 * ```
 */
export class ByteWriter {
  #buffer: Uint8Array;
  #size: number = 0;
  /** How many leading bytes of the buffer readers may be looking at. */
  #lent: number = 0;

  /** Starts empty, with room for `capacity` bytes. */
  constructor(capacity: number = 64) {
    checkWithin("make a ByteWriter", "capacity", capacity, 0);
    this.#buffer = new Uint8Array(capacity);
  }

  /** The number of bytes written. */
  get size(): number {
    return this.#size;
  }

  /** Adds the low 8 bits of an integer. */
  writeByte(value: number): void {
    const byte: number = lowByte("write a byte", value);
    this.#reserve(1);
    this.#buffer[this.#size++] = byte;
  }

  /** Adds a copy of some bytes. */
  write(bytes: Uint8Array | ByteData): void {
    if (isBytes(bytes)) {
      this.#reserve(bytes.length);
      this.#buffer.set(bytes, this.#size);
      this.#size += bytes.length;
    } else if (bytes instanceof ByteData) {
      this.#reserve(bytes.size);
      this.#size = bytes.writeTo(this.#buffer, this.#size);
    } else {
      throw wrongType("write bytes", "a Uint8Array or ByteData", bytes);
    }
  }

  /**
   * Returns the current size, for {@linkcode ByteWriter.reset} or as a reader's
   * offset.
   */
  mark(): number {
    return this.#size;
  }

  /** Drops what was written after a mark, by default everything. */
  reset(mark: number = 0): void {
    checkWithin("reset a ByteWriter", "mark", mark, 0, this.#size);
    this.#size = mark;
    if (mark < this.#lent) this.#moveTo(mark + 64);
  }

  /** Returns what was written, as immutable data. */
  toByteData(): ByteData {
    return ByteData.from(this.#buffer, 0, this.#size);
  }

  /** Returns a copy of what was written. */
  toByteArray(): Uint8Array<ArrayBuffer> {
    return this.#buffer.slice(0, this.#size);
  }

  /**
   * Lends what was written. A reset into it leaves this buffer to the borrower.
   *
   * @internal
   */
  [VIEW](): Uint8Array {
    this.#lent = this.#size;
    return this.#buffer.subarray(0, this.#size);
  }

  #reserve(count: number): void {
    const needed: number = this.#size + count;
    if (needed > this.#buffer.length) {
      this.#moveTo(Math.max(needed, this.#buffer.length * 2));
    }
  }

  #moveTo(capacity: number): void {
    const buffer: Uint8Array = new Uint8Array(capacity);
    buffer.set(this.#buffer.subarray(0, this.#size));
    this.#buffer = buffer;
    this.#lent = 0;
  }
}
