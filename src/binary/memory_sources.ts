import type { ByteData } from "../bytes/byte_data.ts";
import { BLOCK_SIZE, blocks, endWithin, type Source } from "./source.ts";

/**
 * Reads a `ByteData` block by block, so that a large rope is never flattened.
 */
export function dataSource(data: ByteData): Source {
  return {
    knownLength: data.size,
    *read(start: number, end?: number): Iterable<Uint8Array> {
      end = endWithin(data.size, start, end);
      const buffer: Uint8Array = new Uint8Array(
        Math.min(BLOCK_SIZE, end - start),
      );
      for (const [at, size] of blocks(start, end)) {
        data.substring(at, at + size).writeTo(buffer);
        yield size === buffer.length ? buffer : buffer.subarray(0, size);
      }
    },
  };
}

/**
 * Reads a `Blob` in slices, because its own stream may deliver a large part as
 * one chunk.
 */
export function blobSource(blob: Blob): Source {
  return {
    knownLength: blob.size,
    async *read(start: number, end?: number): AsyncIterable<Uint8Array> {
      for (
        const [at, size] of blocks(start, endWithin(blob.size, start, end))
      ) {
        yield new Uint8Array(await blob.slice(at, at + size).arrayBuffer());
      }
    },
  };
}
