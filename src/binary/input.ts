import { ByteData } from "../bytes/byte_data.ts";
import { viewAsBytes, wrongType } from "../bytes/checks.ts";
import { Feed } from "./feed.ts";
import { blobSource, dataSource } from "./memory_sources.ts";
import type { Source } from "./source.ts";

/**
 * What a `Binary` can be made from. Node streams and other `Binary` objects
 * count as async iterables.
 */
export type BinaryInput =
  | ArrayBufferLike
  | ArrayBufferView
  | ByteData
  | Blob
  | ReadableStream<ArrayBufferLike | ArrayBufferView | ByteData>
  | AsyncIterable<ArrayBufferLike | ArrayBufferView | ByteData>;

/**
 * Takes hold of an input that is not a `Binary`: bytes are copied now, and
 * nothing is read yet.
 */
export function takeInput(action: string, input: BinaryInput): Source | Feed {
  if (input instanceof ByteData) return dataSource(input);
  const bytes: Uint8Array | undefined = viewAsBytes(input);
  if (bytes) return dataSource(ByteData.from(bytes));
  if (/^\[object (Blob|File)]$/.test(Object.prototype.toString.call(input))) {
    return blobSource(input as Blob);
  }
  const feed: Feed | undefined = Feed.of(input);
  if (feed) return feed;
  throw wrongType(
    action,
    "bytes, a Blob, a stream or an async iterable",
    input,
  );
}
