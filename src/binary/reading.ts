import { ByteData } from "../bytes/byte_data.ts";
import { compareArrays } from "../bytes/scan.ts";
import { Feed } from "./feed.ts";
import { type Chunks, hasLength, lengthOf, type Source } from "./source.ts";

/** Copies a source into immutable data. */
export async function readByteData(source: Source): Promise<ByteData> {
  let data: ByteData = ByteData.empty();
  for await (const chunk of source.read(0)) data = data.concat(chunk);
  return data;
}

/** Copies a source into one array of its exact size. */
export async function readByteArray(
  source: Source,
): Promise<Uint8Array<ArrayBuffer>> {
  if (!hasLength(source)) return (await readByteData(source)).toByteArray();
  const bytes: Uint8Array<ArrayBuffer> = new Uint8Array(await lengthOf(source));
  let position: number = 0;
  for await (const chunk of source.read(0)) {
    bytes.set(chunk, position);
    position += chunk.length;
  }
  return bytes;
}

/**
 * Turns lent chunks into copies that the receiver may keep, change or transfer.
 */
export async function* copies(
  chunks: Chunks,
): AsyncGenerator<Uint8Array<ArrayBuffer>, undefined> {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

/**
 * Orders as -1, 0 or 1. Nothing of a stream is kept, and it is cancelled after.
 */
export async function compareWith(
  mine: Source,
  theirs: Source | Feed,
): Promise<number> {
  if (!(theirs instanceof Feed)) {
    return await compareChunks(mine.read(0), theirs.read(0));
  }
  try {
    return await compareChunks(
      mine.read(0),
      theirs,
    );
  } finally {
    theirs.cancel(undefined);
  }
}

async function* iterate(chunks: Chunks): AsyncGenerator<Uint8Array, undefined> {
  yield* chunks;
}

/**
 * Orders two runs of chunks, none of them empty, as -1, 0 or 1. It stops at the
 * first difference.
 */
async function compareChunks(a: Chunks, b: Chunks): Promise<number> {
  const others: AsyncGenerator<Uint8Array, undefined> = iterate(b);
  try {
    let right: Uint8Array | undefined;
    for await (let left of a) {
      while (left.length > 0) {
        if (!right?.length) right = (await others.next()).value;
        if (!right) return 1;
        const size: number = Math.min(left.length, right.length);
        const order: number = compareArrays(
          left.subarray(0, size),
          right.subarray(0, size),
        );
        if (order !== 0) return order;
        left = left.subarray(size);
        right = right.subarray(size);
      }
    }
    return right?.length || !(await others.next()).done ? -1 : 0;
  } finally {
    await others.return(undefined);
  }
}
