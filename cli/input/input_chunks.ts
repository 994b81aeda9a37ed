// A file or standard input, as chunks of UTF-8.

import { readSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import process from "node:process";
import { FileError, fileError } from "../../codegen/files.ts";
import {
  UserTextDecoder,
  UserTextError,
} from "../../codegen/spec/user_text.ts";
import { UnreadableLine } from "./line_text.ts";

/** Each is valid until the next is asked for. */
type Chunks = AsyncIterable<Uint8Array>;

function isStandardInput(file: string | undefined): file is undefined | "-" {
  return file === undefined || file === "-";
}

/** What messages call the input. */
export function inputName(file: string | undefined): string {
  return isStandardInput(file) ? "standard input" : file;
}

async function* fileChunks(path: string, size: number): Chunks {
  const buffer: Uint8Array = new Uint8Array(size);
  const file: FileHandle = await open(path);
  try {
    // A direct read is cheaper, but on a named pipe it would hold up all else.
    const isRegular: boolean = (await file.stat()).isFile();
    while (true) {
      const count: number = isRegular
        ? readSync(file.fd, buffer, 0, size, null)
        : (await file.read(buffer, 0, size, null)).bytesRead;
      if (count === 0) return;
      yield buffer.subarray(0, count);
    }
  } finally {
    await file.close();
  }
}

/** Destroying the stream would be simpler, but on Deno its reader never hears. */
async function* pipedChunks(signal: AbortSignal): Chunks {
  const chunks: AsyncIterator<Uint8Array> = process.stdin
    [Symbol.asyncIterator]();
  while (true) {
    signal.throwIfAborted();
    const { done, value } = await new Promise<IteratorResult<Uint8Array>>(
      (resolve, reject) => {
        signal.onabort = reject;
        chunks.next().then(resolve, reject);
      },
    );
    if (done) return;
    yield value;
  }
}

async function* rawChunks(
  file: string | undefined,
  size: number,
  signal: AbortSignal,
): Chunks {
  try {
    yield* isStandardInput(file) ? pipedChunks(signal) : fileChunks(file, size);
  } catch (error) {
    throw fileError("read", inputName(file), error);
  }
}

/** Unpacks what is compressed with gzip, and passes on anything else. */
async function* unpacked(chunks: Chunks, name: string): Chunks {
  const iterator: AsyncIterator<Uint8Array> = chunks[Symbol.asyncIterator]();
  const first: IteratorResult<Uint8Array> = await iterator.next();
  if (first.done) return;
  async function* all(): Chunks {
    try {
      yield first.value;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      iterator.return?.();
    }
  }
  // No text starts with this control character.
  if (first.value[0] !== 0x1f) return yield* all();
  const { createGunzip } = await import("node:zlib");
  const gunzip = createGunzip();
  const feed = async (): Promise<void> => {
    for await (const chunk of all()) {
      if (gunzip.destroyed) return;
      await new Promise((done) => gunzip.write(chunk, done));
    }
    gunzip.end();
  };
  feed().catch((error) => gunzip.destroy(error));
  try {
    yield* gunzip;
  } catch (error) {
    if (error instanceof FileError) throw error;
    const { message } = error as Error;
    throw new FileError(
      `Cannot unpack ${name}: it is damaged or cut short (${message})`,
    );
  }
}

/** Only UTF-16 and UTF-32 open with a zero byte, or with a mark's `fe` or `ff`. */
function isWide(opening: readonly number[]): boolean {
  return opening.some((byte: number) => byte === 0 || byte >= 0xfe);
}

/** Passes UTF-8 on unchecked, for other threads to decode, and converts the rest. */
async function* asUtf8(chunks: Chunks): Chunks {
  const decoder: UserTextDecoder = new UserTextDecoder();
  const encoder: InstanceType<typeof TextEncoder> = new TextEncoder();
  const opening: number[] = [];
  const convert = (bytes: Uint8Array): Uint8Array =>
    isWide(opening) ? encoder.encode(decoder.push(bytes)) : bytes;
  try {
    for await (const chunk of chunks) {
      const taken: number = 2 - opening.length;
      opening.push(...chunk.subarray(0, taken));
      if (opening.length < 2) continue;
      if (taken > 0) yield convert(Uint8Array.from(opening));
      yield convert(chunk.subarray(taken));
    }
    if (opening.length < 2) yield Uint8Array.from(opening);
    else yield encoder.encode(decoder.end());
  } catch (error) {
    if (!(error instanceof UserTextError)) throw error;
    yield encoder.encode(error.textBefore);
    throw new UnreadableLine(error.message);
  }
}

/**
 * Reads `file`, or else standard input, about `size` bytes at a time. `signal`
 * ends a wait for standard input, which may stay silent for ever.
 */
export function inputChunks(
  file: string | undefined,
  size: number,
  signal: AbortSignal,
): Chunks {
  return asUtf8(unpacked(rawChunks(file, size, signal), inputName(file)));
}
