// Text as people save it: UTF-8, UTF-16 or UTF-32, with or without a
// byte-order mark. A legacy code page is refused, because nothing tells which.

import { charsetNamed } from "../../src/bytes/charset.ts";

/** The bytes are not text. The message is the cause alone, with no place. */
export class UserTextError extends Error {
  override readonly name: string = "UserTextError";
  /** The text that this call decoded before the fault: it ends at the place. */
  readonly textBefore: string;

  constructor(message: string, textBefore: string) {
    super(message);
    this.textBefore = textBefore;
  }
}

const OPENING_SIZE = 4;

/** Specs and JSON open with a mark or with ASCII, whose zero bytes tell the form. */
function detect([a, b, c, d]: Uint8Array): string {
  if (a === 0 && b === 0) return "utf-32be";
  if (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe))) {
    return "utf-32le";
  }
  if (a === 0 || (a === 0xfe && b === 0xff)) return "utf-16be";
  return b === 0 || (a === 0xff && b === 0xfe) ? "utf-16le" : "utf-8";
}

/** How files that are not text open, and what to do with each. */
const BINARY_FORMATS: readonly (readonly [opening: string, cause: string])[] = [
  ["\x1f\x8b", "it is compressed with gzip; unpack it"],
  [
    "PK\x03\x04",
    "it is a zip archive or a workbook; unpack it, or save as CSV",
  ],
  ["\xd0\xcf\x11\xe0", "it is an Excel workbook; save it as CSV"],
  ["\x28\xb5\x2f\xfd", "it is compressed with zstd; unpack it"],
  ["\xfd7zX", "it is compressed with xz; unpack it"],
  ["BZh91AY", "it is compressed with bzip2; unpack it"],
  ["PAR1\x15", "it is a Parquet file; export it as CSV or JSON"],
  ["SQLite format 3", "it is an SQLite database; export it as CSV or JSON"],
  ["%PDF-", "it is a PDF"],
];

/** Why a file that opens with `bytes` is not text, if its format is known. */
export function binaryFormatOf(bytes: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 16));
  const found = BINARY_FORMATS.find(([magic]) => opening.startsWith(magic));
  return found && `the file is not text: ${found[1]}`;
}

function cause(charset: string, byte: number): string {
  return charset === "utf-8"
    ? `the byte 0x${byte.toString(16)} is not UTF-8; the file seems to be ` +
      "in a legacy code page such as Windows-1252, so save it as UTF-8"
    : `the text is not valid ${charset.toUpperCase()}; the file is damaged, ` +
      "cut short or not text";
}

/** Decodes a user's file, chunk by chunk. Where the chunks are cut changes nothing. */
export class UserTextDecoder {
  #charset?: string;
  #pending: Uint8Array = new Uint8Array();
  #started = false;

  /** The text that `chunk` completes. Throws a {@linkcode UserTextError}. */
  push(chunk: Uint8Array): string {
    return this.#decode(chunk, false);
  }

  /** The rest of the text, after a last `chunk` if there is one. */
  end(chunk: Uint8Array = new Uint8Array()): string {
    return this.#decode(chunk, true);
  }

  #decode(chunk: Uint8Array, last: boolean): string {
    const bytes = new Uint8Array(this.#pending.length + chunk.length);
    bytes.set(this.#pending);
    bytes.set(chunk, this.#pending.length);
    this.#pending = bytes;
    // Two bytes tell UTF-8, so that a short first line need not wait for more.
    const plain = bytes.length > 1 && bytes[0] < 0x80 && bytes[0] && bytes[1];
    if (!this.#charset && !last && !plain && bytes.length < OPENING_SIZE) {
      return "";
    }
    const format = !this.#charset && binaryFormatOf(bytes);
    if (format) throw new UserTextError(format, "");
    const charset = this.#charset ??= detect(bytes);
    const { codec } = charsetNamed(charset);
    const end = bytes.length - (last ? 0 : codec.unfinished(bytes));
    this.#pending = bytes.subarray(end);
    const upTo = (limit: number): string => {
      const text = codec.decode(bytes.subarray(0, limit), (at) => {
        throw new UserTextError(cause(charset, bytes[at]), upTo(at));
      });
      return this.#started ? text : text.replace(/^\ufeff/, "");
    };
    const text = upTo(end);
    this.#started ||= end > 0;
    return text;
  }
}
