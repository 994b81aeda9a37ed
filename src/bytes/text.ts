import { type Charset, charsetNamed } from "./charset.ts";
import { checkOptions, checkString } from "./checks.ts";
import type { Codec } from "./codec.ts";
import { toHex } from "./hex.ts";
import { flat, join } from "./rope.ts";
import { sharedLength } from "./scan.ts";

/** How to convert between text and bytes. */
export interface CharsetOptions {
  /**
   * Replace what cannot be converted instead of throwing: by U+FFFD, or by `?`
   * in a charset that lacks it. The default is false.
   */
  readonly replace?: boolean;
}

/** Returns the byte-order mark as a codec writes it. */
export function markOf(codec: Codec): Uint8Array {
  return codec.encode("\ufeff", (): void => {});
}

/**
 * Encodes a text. A character that the charset lacks throws a `TypeError` with
 * its index.
 */
export function encodeText(
  text: string,
  name?: string,
  options?: CharsetOptions,
): Uint8Array {
  checkString("encode text", text);
  checkOptions("encode text", options);
  const charset: Charset = charsetNamed(name);
  const bytes: Uint8Array = charset.codec.encode(
    text,
    (index: number): void => {
      if (options?.replace) return;
      const code: string = text.codePointAt(index)!.toString(16).toUpperCase()
        .padStart(4, "0");
      throw new TypeError(
        `Cannot encode text: ${charset.name} lacks U+${code}, at index ${index}`,
      );
    },
  );
  return charset.littleEndian && text !== ""
    ? flat(join(markOf(charset.codec), bytes))
    : bytes;
}

/**
 * Decodes text that comes in chunks. Where they are cut changes neither the
 * text nor the error.
 */
export class ChunkDecoder {
  readonly #charset: Charset;
  readonly #replace: boolean;
  /** Undefined until the place of a byte-order mark has been seen. */
  #codec: Codec | undefined;
  /** The bytes not yet decoded, and their offset in the whole input. */
  #held: Uint8Array = new Uint8Array(0);
  #offset: number = 0;

  constructor(name?: string, options?: CharsetOptions) {
    checkOptions("decode text", options);
    this.#charset = charsetNamed(name);
    this.#replace = options?.replace ?? false;
    if (!this.#charset.littleEndian) this.#codec = this.#charset.codec;
  }

  /**
   * Returns the characters that a chunk completes. Malformed bytes throw a
   * `TypeError`.
   */
  push(chunk: Uint8Array): string {
    this.#held = flat(join(this.#held, chunk));
    this.#codec ??= this.#readMark();
    const kept: number = this.#codec?.unfinished(this.#held) ??
      this.#held.length;
    return this.#decode(this.#held.length - kept);
  }

  /** Ends the input, of which an unfinished character is malformed. */
  end(): string {
    return this.#decode(this.#held.length);
  }

  #readMark(): Codec | undefined {
    for (const codec of [this.#charset.codec, this.#charset.littleEndian!]) {
      const mark: Uint8Array = markOf(codec);
      if (this.#held.length < mark.length) return undefined;
      if (sharedLength(this.#held, mark) === mark.length) {
        this.#advance(mark.length);
        return codec;
      }
    }
    return this.#charset.codec;
  }

  #decode(count: number): string {
    const bytes: Uint8Array = this.#held.subarray(0, count);
    const text: string = (this.#codec ?? this.#charset.codec).decode(
      bytes,
      (at: number): void => {
        if (this.#replace) return;
        throw new TypeError(
          `Cannot decode ${this.#charset.name}: ` +
            `malformed bytes at offset ${this.#offset + at}, ` +
            `starting with ${toHex(bytes.subarray(at, at + 1))}`,
        );
      },
    );
    this.#advance(count);
    return text;
  }

  #advance(count: number): void {
    // A copy, because the caller may reuse its chunk.
    this.#held = new Uint8Array(this.#held.subarray(count));
    this.#offset += count;
  }
}
