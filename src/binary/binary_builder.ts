import { type Charset, charsetNamed } from "../bytes/charset.ts";
import { checkWithin, viewAsBytes } from "../bytes/checks.ts";
import { type CharsetOptions, encodeText, markOf } from "../bytes/text.ts";
import { Binary, binaryOf } from "./binary.ts";
import { Feed } from "./feed.ts";
import { type BinaryInput, takeInput } from "./input.ts";
import { Queue } from "./queue.ts";
import { hasLength, lengthOf, type Source } from "./source.ts";
import { disposedError, Spool } from "./spool.ts";
import type { StorageOptions } from "./storage_options.ts";
import { ASYNC_DISPOSE, SOURCE } from "./symbols.ts";

type Piece = Uint8Array | Source | Feed;

/**
 * Gathers bytes into a {@linkcode Binary}: in memory up to `maxMemory`, then in
 * a private temporary file. Appends take effect in the order of their calls,
 * awaited or not. If one fails, the file is removed and every later call fails
 * with the same error, so a result is never short.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { BinaryBuilder } from "@ordkey/ordkey/binary";
 *
 * await using builder = new BinaryBuilder({ maxSize: 1000 });
 * await builder.appendString("id=");
 * await builder.append(new Blob(["42"]));
 * await using built = await builder.build();
 * assert.equal(await built.asString(), "id=42");
 * ```
 */
export class BinaryBuilder {
  readonly #spool: Spool;
  readonly #queue: Queue = new Queue();
  /** The streams that were appended and have not ended yet. */
  readonly #feeds: Set<Feed> = new Set();
  #failure: { readonly error: unknown } | undefined;
  #built: Promise<Binary> | undefined;
  #writable: WritableStream<BinaryInput> | undefined;
  /** The charset of the last append, if that was a text. */
  #charset: Charset | undefined;

  /** Starts empty. No file is made until one is needed. */
  constructor(options?: StorageOptions) {
    this.#spool = new Spool(options);
  }

  /**
   * A web stream that appends its chunks. Closing it leaves the builder open;
   * aborting fails it.
   */
  get writable(): WritableStream<BinaryInput> {
    return this.#writable ??= new WritableStream<BinaryInput>({
      write: (chunk: BinaryInput): Promise<void> => this.append(chunk),
      abort: (reason: unknown): Promise<void> =>
        this.#abort(reason ?? disposedError()),
    });
  }

  /**
   * Adds any input, or one byte from -128 to 255. A buffer may be reused as
   * soon as the call returns. The promise settles when the bytes are stored:
   * await it to keep memory bounded.
   */
  append(input: BinaryInput | number): Promise<void> {
    this.#charset = undefined;
    return this.#add((): Piece => {
      if (typeof input === "number") {
        checkWithin("append", "a byte", input, -128, 255);
        return Uint8Array.of(input);
      }
      if (input instanceof Binary) return input[SOURCE]();
      return viewAsBytes(input) ?? takeInput("append", input);
    });
  }

  /**
   * Adds a text, by default as UTF-8. Texts in a row share one byte-order mark.
   */
  appendString(
    text: string,
    charset?: string,
    options?: CharsetOptions,
  ): Promise<void> {
    return this.#add((): Piece => {
      const bytes: Uint8Array = encodeText(text, charset, options);
      const previous: Charset | undefined = this.#charset;
      if (text !== "") this.#charset = charsetNamed(charset);
      const isMarked: boolean = previous === this.#charset &&
        previous?.littleEndian !== undefined;
      return isMarked ? bytes.subarray(markOf(previous!.codec).length) : bytes;
    });
  }

  /**
   * Waits for the appends, and returns their bytes. The result takes over the
   * temporary file, so it outlives the builder and is the one to dispose of.
   * Later appends are refused.
   */
  build(): Promise<Binary> {
    return this.#built ??= this.#run((): Promise<void> => this.#spool.flush())
      .then((): Binary => binaryOf(this.#spool));
  }

  /**
   * Unless `build` was called: cancels pending appends and removes the
   * temporary file.
   */
  dispose(): Promise<void> {
    return this.#abort(disposedError());
  }

  /** Calls {@linkcode BinaryBuilder.dispose}, for `await using`. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.dispose();
  }

  #add(take: () => Piece): Promise<void> {
    if (this.#built && !this.#failure) {
      return Promise.reject(
        new Error("Cannot append: build() has been called"),
      );
    }
    let piece: Piece;
    try {
      piece = take();
    } catch (error) {
      return this.#run((): Promise<void> => Promise.reject(error));
    }
    if (piece instanceof Feed) {
      if (this.#failure) piece.cancel(this.#failure.error);
      else this.#feeds.add(piece);
    } else if (ArrayBuffer.isView(piece)) {
      if (this.#queue.isIdle && !this.#failure && this.#spool.tryWrite(piece)) {
        return Promise.resolve();
      }
      piece = new Uint8Array(piece);
    }
    return this.#run((): Promise<void> => this.#store(piece));
  }

  async #store(piece: Piece): Promise<void> {
    if (piece instanceof Uint8Array) {
      await this.#spool.write(piece);
    } else if (piece instanceof Feed) {
      for await (const chunk of piece) await this.#spool.write(chunk);
      this.#feeds.delete(piece);
    } else {
      if (hasLength(piece)) this.#spool.checkRoom(await lengthOf(piece));
      for await (const chunk of piece.read(0)) await this.#spool.write(chunk);
    }
  }

  /**
   * Queues a step. The first failure is the outcome of that step and of all
   * later ones.
   */
  #run(step: () => Promise<void>): Promise<void> {
    return this.#queue.add(async (): Promise<void> => {
      try {
        if (!this.#failure) await step();
      } catch (error) {
        await this.#fail(error);
      }
      if (this.#failure) throw this.#failure.error;
    });
  }

  async #abort(error: unknown): Promise<void> {
    if (!this.#built) await this.#fail(error);
  }

  #fail(error: unknown): Promise<void> {
    this.#failure ??= { error };
    for (const feed of this.#feeds) feed.cancel(error);
    this.#feeds.clear();
    return this.#spool.dispose();
  }
}
