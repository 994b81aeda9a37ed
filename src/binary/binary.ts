import { type Base64Options, toBase64 } from "../bytes/base64.ts";
import { ByteData } from "../bytes/byte_data.ts";
import { checkOptions, checkString, wrongType } from "../bytes/checks.ts";
import { toHex } from "../bytes/hex.ts";
import { EMPTY_HASH, extendHash } from "../bytes/scan.ts";
import { type CharsetOptions, ChunkDecoder } from "../bytes/text.ts";
import { Feed } from "./feed.ts";
import { FileSource } from "./file_source.ts";
import { replaceFile, writeTempFile } from "./file_writing.ts";
import { type BinaryInput, takeInput } from "./input.ts";
import { RangeSource } from "./range_source.ts";
import { compareWith, copies, readByteArray, readByteData } from "./reading.ts";
import { ReplaySource } from "./replay_source.ts";
import { type Chunks, hasLength, lengthOf, type Source } from "./source.ts";
import { Spool } from "./spool.ts";
import type { StorageOptions } from "./storage_options.ts";
import { StreamSource } from "./stream_source.ts";
import { type NodeWritable, pipe, toWebStream } from "./streams.ts";
import { ASYNC_DISPOSE, SOURCE } from "./symbols.ts";

let empty: Binary | undefined;

/**
 * A read-only source of bytes that may be too large for memory. It reads
 * nothing until asked, can be read any number of times, also at once, and hands
 * out only copies.
 *
 * @example A source of your own needs one method.
 * ```ts
 * import assert from "node:assert/strict";
 * import { Binary } from "@ordkey/ordkey/binary";
 *
 * class Countdown extends Binary {
 *   protected override async *chunks(): AsyncIterable<Uint8Array> {
 *     for (let n = 3; n > 0; n--) yield Uint8Array.of(n);
 *   }
 * }
 *
 * assert.equal(await new Countdown().subrange(1).asHex(), "0201");
 * ```
 */
export abstract class Binary {
  #source: Source | undefined;

  /** No bytes. */
  static get EMPTY(): Binary {
    return empty ??= Binary.from(ByteData.empty());
  }

  /**
   * Views any input. A buffer or view is copied. A stream is taken over, and
   * what is read from it is kept as `options` say, until the result is disposed
   * of.
   */
  static from(input: BinaryInput, options?: StorageOptions): Binary {
    if (input instanceof Binary) return input;
    // Made first, so that bad options leave a stream untouched.
    const spool: Spool = new Spool(options);
    const taken: Source | Feed = takeInput("make a Binary", input);
    return binaryOf(
      taken instanceof Feed ? new StreamSource(taken, spool) : taken,
    );
  }

  /**
   * Views a regular file. Reading fails if the file has changed its size since
   * it was first used.
   */
  static fromFile(path: string | URL): Binary {
    checkPath("read a file", path);
    return binaryOf(new FileSource(path));
  }

  /**
   * Encodes a text, by default as UTF-8. A character that the charset lacks
   * throws.
   */
  static fromString(
    text: string,
    charset?: string,
    options?: CharsetOptions,
  ): Binary {
    return Binary.from(ByteData.fromString(text, charset, options));
  }

  /** Parses hex, in either letter case. */
  static fromHex(text: string): Binary {
    return Binary.from(ByteData.fromHex(text));
  }

  /** Parses base64: by default in either alphabet, padded or not. */
  static fromBase64(text: string, options?: Base64Options): Binary {
    return Binary.from(ByteData.fromBase64(text, options));
  }

  /**
   * Yields all the bytes, the same ones on every call. A chunk's memory may be
   * reused for the next chunk. A reader that stops early closes the iterator,
   * so `finally` is the place to clean up.
   */
  protected abstract chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

  /** Whether {@linkcode Binary.length} can answer without reading the bytes. */
  get hasLength(): boolean {
    return hasLength(this[SOURCE]());
  }

  /** Returns the number of bytes, reading to the end if it must. */
  length(): Promise<number> {
    return lengthOf(this[SOURCE]());
  }

  /**
   * Views `length` bytes from `offset` on, by default all the rest. A range
   * past the end is a `RangeError`: at once if the end is already known, or
   * else when it is read.
   */
  subrange(offset: number, length?: number): Binary {
    return binaryOf(new RangeSource(this[SOURCE](), offset, length));
  }

  /** Reads the bytes into a new array. */
  asByteArray(): Promise<Uint8Array<ArrayBuffer>> {
    return readByteArray(this[SOURCE]());
  }

  /** Reads the bytes into a new buffer of their exact size. */
  async asArrayBuffer(): Promise<ArrayBuffer> {
    return (await this.asByteArray()).buffer;
  }

  /** Reads the bytes into immutable data. */
  asByteData(): Promise<ByteData> {
    return readByteData(this[SOURCE]());
  }

  /**
   * Decodes the bytes, by default as UTF-8. Malformed ones throw with their
   * offset.
   */
  async asString(charset?: string, options?: CharsetOptions): Promise<string> {
    const decoder: ChunkDecoder = new ChunkDecoder(charset, options);
    let text: string = "";
    for await (const chunk of this.#read()) text += decoder.push(chunk);
    return text + decoder.end();
  }

  /** Reads the bytes as lower-case hex. */
  async asHex(): Promise<string> {
    return toHex(await this.asByteArray());
  }

  /** Reads the bytes as base64: by default in the standard alphabet, padded. */
  async asBase64(options?: Base64Options): Promise<string> {
    return toBase64(await this.asByteArray(), options);
  }

  /**
   * Returns a new web stream of the bytes. Read it to its end, or cancel it.
   */
  asStream(): ReadableStream<Uint8Array<ArrayBuffer>> {
    return toWebStream(copies(this.#read()));
  }

  /** Iterates over the bytes in chunks, which are the caller's to keep. */
  [Symbol.asyncIterator](): AsyncIterableIterator<Uint8Array<ArrayBuffer>> {
    return copies(this.#read());
  }

  /**
   * Writes the bytes to a web or Node stream, waits until it has taken them,
   * and closes it unless `preventClose` is set. If reading fails, the stream is
   * aborted.
   */
  async to(
    writable: WritableStream<Uint8Array<ArrayBuffer>> | NodeWritable,
    options?: { readonly preventClose?: boolean },
  ): Promise<void> {
    checkOptions("write to a stream", options);
    await pipe(copies(this.#read()), writable, options?.preventClose ?? false);
  }

  /**
   * Makes or replaces a file atomically. It may be the very file that the bytes
   * come from.
   */
  async toFile(path: string | URL): Promise<void> {
    checkPath("write a file", path);
    await replaceFile(this.#read(), path);
  }

  /**
   * Writes a new private file and returns its path. Removing it is up to the
   * caller.
   */
  async toTempFile(options?: Pick<StorageOptions, "tempDir">): Promise<string> {
    checkOptions("write a temporary file", options);
    if (options?.tempDir !== undefined) {
      checkString("set tempDir", options.tempDir);
    }
    return await writeTempFile(this.#read(), options?.tempDir);
  }

  /**
   * Returns -1, 0 or 1 by the order of unsigned bytes, reading up to the first
   * difference.
   */
  async compareTo(other: BinaryInput): Promise<number> {
    return await compareWith(this[SOURCE](), takeOperand(other));
  }

  /**
   * Whether `other` has the same bytes. Lengths that are known to differ save
   * all reading.
   */
  async equals(other: BinaryInput): Promise<boolean> {
    const mine: Source = this[SOURCE]();
    const theirs: Source | Feed = takeOperand(other);
    if (!(theirs instanceof Feed) && hasLength(mine) && hasLength(theirs)) {
      if (await lengthOf(mine) !== await lengthOf(theirs)) return false;
    }
    return await compareWith(mine, theirs) === 0;
  }

  /** Returns the hash that a `ByteData` of the same bytes has. */
  async hashCode(): Promise<number> {
    let hash: number = EMPTY_HASH;
    for await (const chunk of this.#read()) hash = extendHash(hash, chunk);
    return hash;
  }

  /**
   * Ends a `Binary` that came from a stream or a builder, and its subranges:
   * the stream is cancelled and the temporary file removed. For any other, and
   * a second time, it does nothing.
   */
  async dispose(): Promise<void> {
    await this[SOURCE]().dispose?.();
  }

  /** Calls {@linkcode Binary.dispose}, for `await using`. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.dispose();
  }

  /** @internal */
  [SOURCE](): Source {
    return this.#source ??= new ReplaySource((): Chunks => this.chunks());
  }

  #read(): Chunks {
    return this[SOURCE]().read(0);
  }
}

/** A `Binary` over one of this module's own sources. */
class SourcedBinary extends Binary {
  readonly #source: Source;

  constructor(source: Source) {
    super();
    this.#source = source;
  }

  protected override chunks(): Chunks {
    return this.#source.read(0);
  }

  override [SOURCE](): Source {
    return this.#source;
  }
}

/** Wraps a source. */
export function binaryOf(source: Source): Binary {
  return new SourcedBinary(source);
}

function takeOperand(input: BinaryInput): Source | Feed {
  return input instanceof Binary
    ? input[SOURCE]()
    : takeInput("compare bytes", input);
}

function checkPath(action: string, path: unknown): void {
  if (path instanceof URL || (typeof path === "string" && path !== "")) return;
  throw wrongType(action, "a path or a file URL", path);
}
